/* Prints the CPU milliseconds that the library takes for an 8-bit luma plane: time_library WIDTH HEIGHT TURNS <PLANE */
#include "adadeband.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static unsigned char samples[2][3840 * 2160];

int main(int count, char **arguments)
{
    if (count != 4) return 2;
    int width = (int)strtol(arguments[1], NULL, 10), height = (int)strtol(arguments[2], NULL, 10);
    long turns = strtol(arguments[3], NULL, 10);
    if (fread(samples[0], 1, sizeof samples[0], stdin) != (size_t)width * (size_t)height) return 2;

    adadeband_plane plane = {.data = samples[0], .stride = width, .width = width, .height = height, .depth = 8};
    adadeband_picture source = {.planes = {plane}};
    adadeband_plane result[3] = {plane};
    result[0].data = samples[1];
    adadeband_filter *filter = NULL;
    int status = adadeband_create(NULL, &filter);
    clock_t start = clock();
    for (long turn = 0; turn < turns && status == ADADEBAND_OK; turn++) status = adadeband_process(filter, &source, result, NULL);
    printf("%f\n", 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)turns);
    adadeband_free(filter);
    return status != ADADEBAND_OK;
}
