/* Prints the CPU and the wall milliseconds that the library takes for an 8-bit luma plane:
   time_library WIDTH HEIGHT TURNS THREADS <PLANE */
#include "adadeband.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static unsigned char samples[2][3840 * 2160];

static double wall_seconds(void)
{
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(int count, char **arguments)
{
    if (count != 5) return 2;
    int width = (int)strtol(arguments[1], NULL, 10), height = (int)strtol(arguments[2], NULL, 10);
    long turns = strtol(arguments[3], NULL, 10);
    if (fread(samples[0], 1, sizeof samples[0], stdin) != (size_t)width * (size_t)height) return 2;

    adadeband_plane plane = {.data = samples[0], .stride = width, .width = width, .height = height, .depth = 8};
    adadeband_picture source = {.planes = {plane}};
    adadeband_plane result[3] = {plane};
    result[0].data = samples[1];
    adadeband_filter *filter = NULL;
    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.threads = (int)strtol(arguments[4], NULL, 10);
    int status = adadeband_create(&options, &filter);
    double wall_start = wall_seconds();
    clock_t start = clock();
    for (long turn = 0; turn < turns && status == ADADEBAND_OK; turn++) status = adadeband_process(filter, &source, result, NULL);
    double cpu = (double)(clock() - start) / CLOCKS_PER_SEC, wall = wall_seconds() - wall_start;
    printf("%f %f\n", 1000 * cpu / (double)turns, 1000 * wall / (double)turns);
    adadeband_free(filter);
    return status != ADADEBAND_OK;
}
