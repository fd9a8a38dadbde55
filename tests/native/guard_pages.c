/* Filters and scores planes whose every row touches memory that may be neither read nor written, at its end or at its start.
 * The source cannot be written at all. It prints how many pictures went through. With the argument "overrun", it claims a
 * sample more than there is, and must die of that. */
#include "adadeband.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    int depth, is_float, samples_in_step, shift;
} Packing;

static const Packing packings[] = {{8, 0, 1, 0},  {8, 0, 1, 0},  {10, 0, 1, 0}, {16, 0, 1, 0}, {8, 0, 2, 0},
                                   {10, 0, 1, 6}, {10, 0, 2, 6}, {32, 1, 1, 0}, {8, 0, 1, 0}};
static const int sides[] = {1, 2, 3, 5, 8, 15, 16, 17, 31, 33, 63, 64, 65, 127, 128, 129, 191, 257};
static const char *const methods[] = {"adaptive", "adaptive", "adaptive", "paper", "fcdr", "none"};
static const char *const dithers[] = {"auto", "grain", "none", "gaussian"};
static const char *const shows[] = {"result", "result", "mask", "split"};

static size_t page;

#define ANY(array) (array)[below(sizeof(array) / sizeof *(array))]

/* The same numbers in every run. */
static int below(size_t limit)
{
    static uint32_t state = 2026;
    state = state * 1664525 + 1013904223;
    return (int)((state >> 8) % limit);
}

static size_t mapped_size(const adadeband_plane *plane) { return (2 * (size_t)plane->height + 1) * page; }

static char *page_of_row(const adadeband_plane *plane, int y)
{
    char *row = (char *)plane->data + y * plane->stride;
    return row - (uintptr_t)row % page;
}

/* Each row has a page of its own, between two guards. */
static adadeband_plane guarded(int width, int height, Packing packing, int is_at_end)
{
    int bytes = (packing.depth + 7) / 8, step = bytes * packing.samples_in_step;
    adadeband_plane plane = {NULL, 2 * (ptrdiff_t)page, width, height, packing.depth, packing.is_float, step, packing.shift};
    char *memory = mmap(NULL, mapped_size(&plane), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) exit(3);
    plane.data = memory + page + (is_at_end ? page - (size_t)((width - 1) * step + bytes) : 0);
    for (int y = 0; y < height; y++)
        if (mprotect(page_of_row(&plane, y), page, PROT_READ | PROT_WRITE)) exit(3);
    return plane;
}

/* Bands with patches of texture, beside a black bar. */
static void draw(const adadeband_plane *plane, int bar)
{
    for (int y = 0; y < plane->height; y++) {
        for (int x = 0; x < plane->width; x++) {
            int code = x < bar ? 16 : (x / 20 + y / 20) % 4 == 3 ? below(256) : 60 + (x + y) / 24;
            void *sample = (char *)plane->data + y * plane->stride + (ptrdiff_t)x * plane->step;
            if (plane->is_float) *(float *)sample = (float)code / 255;
            else if (plane->depth == 8) *(uint8_t *)sample = (uint8_t)code;
            else *(uint16_t *)sample = (uint16_t)(code << (plane->depth - 8 + plane->shift));
        }

        if (mprotect(page_of_row(plane, y), page, PROT_READ)) exit(3);
    }
}

static adadeband_filter *any_filter(void)
{
    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.method = ANY(methods);
    options.dither = ANY(dithers);
    options.show = ANY(shows);
    options.strength = below(2) ? ADADEBAND_AUTO : 1;
    options.prefilter = below(4) ? 0 : 5;
    options.planes = below(2) ? 7 : 0;
    options.threads = 1 + below(2);
    adadeband_filter *filter = NULL;
    if (adadeband_create(&options, &filter)) exit(4);
    return filter;
}

static void try_picture(adadeband_filter *filter, int overruns)
{
    int width = ANY(sides), height = ANY(sides), halvings = below(2), bar = below(3) ? 0 : below(9);
    int is_at_end = below(3) || overruns;
    Packing from = ANY(packings), to = ANY(packings);
    adadeband_picture source = {.colours = ADADEBAND_YUV, .range = below(3), .is_interlaced = below(4) == 0};
    if (below(6) == 0) source.colours |= ADADEBAND_LINEAR;
    adadeband_plane result[3];
    for (int index = 0; index < 3; index++) {
        int shift = index ? halvings : 0;
        source.planes[index] = guarded((width + shift) >> shift, (height + shift) >> shift, from, is_at_end);
        result[index] = guarded(source.planes[index].width, source.planes[index].height, to, is_at_end);
        draw(&source.planes[index], index ? 0 : bar);
        source.planes[index].width += overruns;
        result[index].width += overruns;
    }

    adadeband_scores scores;
    if (adadeband_process(filter, &source, result, NULL) || adadeband_score(filter, &source, &scores)) {
        printf("%dx%d: %s\n", width, height, adadeband_error());
        exit(5);
    }

    for (int index = 0; index < 3; index++) {
        munmap(page_of_row(&source.planes[index], 0) - page, mapped_size(&source.planes[index]));
        munmap(page_of_row(&result[index], 0) - page, mapped_size(&result[index]));
    }
}

int main(int count, char **arguments)
{
    int overruns = count > 1 && strcmp(arguments[1], "overrun") == 0, done = 0;
    page = (size_t)sysconf(_SC_PAGESIZE);
    for (int turn = 0; turn < 60; turn++) {
        adadeband_filter *filter = any_filter();
        for (int picture = 0; picture < 10; picture++, done++) try_picture(filter, overruns);
        adadeband_free(filter);
    }

    printf("%d pictures\n", done);
    return 0;
}
