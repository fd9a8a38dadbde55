/* Debands 8-bit 4:2:0 at 25 frames a second from stdin to stdout: set_options WIDTH HEIGHT [NAME[=VALUE]]...
 * It tells of each option that is refused, and goes on. Without arguments it lists the options. */
#include <adadeband.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int list_options(void)
{
    const adadeband_option_info *option = NULL;
    for (size_t index = 0; (option = adadeband_option_at(index)); index++)
        printf("%s|%d|%s|%s\n", option->name, option->type, option->initial ? option->initial : "", option->help);
    return 0;
}

static int fails(int status)
{
    if (status < 0) (void)fprintf(stderr, "%s\n", adadeband_error());
    return status < 0;
}

static int filter_frames(adadeband_filter *filter, int width, int height)
{
    static unsigned char from[1 << 20], to[sizeof from];
    adadeband_picture source = {.colours = ADADEBAND_YUV};
    adadeband_plane result[3];
    size_t size = 0;
    for (int plane = 0; plane < 3; plane++) {
        int across = plane ? width / 2 : width, down = plane ? height / 2 : height;
        result[plane] = (adadeband_plane){.data = from + size, .stride = across, .width = across, .height = down, .depth = 8};
        source.planes[plane] = result[plane];
        result[plane].data = to + size;
        size += (size_t)across * (size_t)down;
    }

    for (int plane = 0; plane < 3; plane++)
        if (adadeband_passes_through(filter, &source, plane)) result[plane].data = NULL;
    while (size <= sizeof from && fread(from, size, 1, stdin) == 1) {
        memcpy(to, from, size);
        if (fails(adadeband_process(filter, &source, result, NULL)) || fwrite(to, size, 1, stdout) != 1) return 1;
        if (adadeband_warning()) (void)fprintf(stderr, "%s\n", adadeband_warning());
    }

    return 0;
}

int main(int count, char **arguments)
{
    if (count < 3) return list_options();
    adadeband_filter *filter = NULL;
    int failed = fails(adadeband_create(NULL, &filter)) || fails(adadeband_set_frame_rate(filter, 25));
    for (int index = 3; index < count; index++) {
        char *value = strchr(arguments[index], '=');
        if (value) *value++ = 0;
        failed |= fails(adadeband_set(filter, arguments[index], value));
    }

    failed |= filter_frames(filter, (int)strtol(arguments[1], NULL, 10), (int)strtol(arguments[2], NULL, 10));
    adadeband_free(filter);
    return failed;
}
