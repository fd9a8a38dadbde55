/* Debands 8-bit grey frames from stdin to stdout.
 *
 *     cc deband.c $(pkg-config --cflags --libs adadeband) -o deband
 *     ffmpeg -i in.mkv -vf extractplanes=y -f rawvideo - | ./deband 1920 1080 >out.gray */
#include <adadeband.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

int main(int count, char **arguments)
{
#ifdef _WIN32
    /* In text mode a sample of 26 would end the input, and one of 10 would gain a 13. */
    if (_setmode(_fileno(stdin), _O_BINARY) < 0 || _setmode(_fileno(stdout), _O_BINARY) < 0) return 1;
#endif
    int width = count == 3 ? (int)strtol(arguments[1], NULL, 10) : 0;
    int height = count == 3 ? (int)strtol(arguments[2], NULL, 10) : 0;
    size_t size = (size_t)width * (size_t)height;
    unsigned char *samples = width > 0 && height > 0 ? malloc(2 * size) : NULL;
    if (!samples) {
        (void)fputs("Usage: deband WIDTH HEIGHT\n", stderr);
        return 2;
    }

    adadeband_plane plane = {.data = samples, .stride = width, .width = width, .height = height, .depth = 8};
    adadeband_picture source = {.planes = {plane}, .colours = ADADEBAND_GREY};
    adadeband_plane result[3] = {plane};
    result[0].data = samples + size;

    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.threads = 2;
    adadeband_filter *filter = NULL;
    int status = adadeband_create(&options, &filter);
    if (status == ADADEBAND_OK) status = adadeband_set(filter, "strength", "auto");
    size_t length = 0;
    while (status == ADADEBAND_OK && (length = fread(samples, 1, size, stdin)) == size) {
        status = adadeband_process(filter, &source, result, NULL);
        if (status == ADADEBAND_OK && fwrite(result[0].data, size, 1, stdout) != 1) break;
    }

    const char *fault = NULL;
    if (status != ADADEBAND_OK) fault = adadeband_error();
    else if (fflush(stdout) != 0 || ferror(stdout)) fault = "The output cannot be written.";
    else if (ferror(stdin)) fault = "The input cannot be read.";
    else if (length > 0) fault = "The input ends within a frame; check the width and the height.";
    if (fault) (void)fprintf(stderr, "%s\n", fault);
    adadeband_free(filter);
    free(samples);
    return fault != NULL;
}
