/* Debands 8-bit grey frames from stdin to stdout.
 *
 *     cc deband.c $(pkg-config --cflags --libs adadeband) -o deband
 *     ffmpeg -i in.mkv -vf extractplanes=y -f rawvideo - | ./deband 1920 1080 >out.gray */
#include <adadeband.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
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
    while (status == ADADEBAND_OK && fread(samples, size, 1, stdin) == 1) {
        status = adadeband_process(filter, &source, result, NULL);
        if (status == ADADEBAND_OK && fwrite(result[0].data, size, 1, stdout) != 1) break;
    }

    if (status != ADADEBAND_OK) (void)fprintf(stderr, "%s\n", adadeband_error());
    adadeband_free(filter);
    free(samples);
    return status != ADADEBAND_OK || fflush(stdout) != 0 || ferror(stdout);
}
