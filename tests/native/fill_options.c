/* Debands 8-bit 4:4:4 of 192x128 from stdin to stdout, with every field of adadeband_options set. It uses only what the
 * header of the library's first release has, and is compiled against that. */
#include <adadeband.h>
#include <stdio.h>

enum { WIDTH = 192, HEIGHT = 128 };

int main(void)
{
    static unsigned char from[3][WIDTH * HEIGHT], to[3][WIDTH * HEIGHT];
    adadeband_picture source = {.colours = ADADEBAND_YUV};
    adadeband_plane result[3];
    for (int plane = 0; plane < 3; plane++) {
        result[plane] = (adadeband_plane){.data = to[plane], .stride = WIDTH, .width = WIDTH, .height = HEIGHT, .depth = 8};
        source.planes[plane] = result[plane];
        source.planes[plane].data = from[plane];
    }

    adadeband_options options = {sizeof options, "paper", "grain", "split", 1.5, 0.9, 7, 16, 5, 7, 2};
    adadeband_filter *filter = NULL;
    adadeband_report report = {0};
    int status = adadeband_create(&options, &filter);
    while (status == ADADEBAND_OK && fread(from, sizeof from, 1, stdin) == 1) {
        status = adadeband_process(filter, &source, result, &report);
        if (fwrite(to, sizeof to, 1, stdout) != 1) return 1;
    }

    (void)fprintf(stderr, "%s%g\n", adadeband_error(), report.strength);
    adadeband_free(filter);
    return status != ADADEBAND_OK;
}
