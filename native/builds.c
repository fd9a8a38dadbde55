#include "builds.h"
#include "signals.h"
#include "system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUILD_NAME "libadadeband-%s" LIBRARY_SUFFIX

#if defined(__x86_64__)
#include <cpuid.h>

#define HAS(feature) __builtin_cpu_supports(feature)

static const char *const levels[] = {"x86-64-v2", "x86-64-v3", "x86-64-v4"};

/* For the features that not every compiler has a name for. */
static int has_in_ecx(unsigned leaf, unsigned bits)
{
    unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
    return __get_cpuid(leaf, &eax, &ebx, &ecx, &edx) && (ecx & bits) == bits;
}

/* A virtual machine can hide any one feature, so each is asked for. */
static int count_usable_levels(void)
{
    __builtin_cpu_init();
    if (!(HAS("sse3") && HAS("ssse3") && HAS("sse4.1") && HAS("sse4.2") && HAS("popcnt"))) return 0;
    if (allowed_vector_bits() < 256 || !(HAS("avx") && HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("fma"))) return 1;
    if (!has_in_ecx(1, bit_MOVBE | bit_F16C) || !has_in_ecx(0x80000001, bit_LZCNT)) return 1;
    if (!(HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vl"))) return 2;

    /* Processors without VBMI slow their clock under 512-bit vectors. */
    return HAS("avx512vbmi") && allowed_vector_bits() >= 512 ? 3 : 2;
}
#else
static const char *const levels[] = {"armv8-a"};

static int count_usable_levels(void) { return 1; }
#endif

static int find_functions(void *build, const build_function *functions)
{
    for (; functions->name; functions++) {
        void *address = find_symbol(build, functions->name);
        if (!address) return 0;
        memcpy(functions->pointer, &address, sizeof address);
    }

    return 1;
}

/* What passes between this file and a build may change with any release, so the two must be of one. */
static int load_build(const char *path, const build_function *functions, char message[MESSAGE_SIZE])
{
    note_signals();
    const char *cause = NULL;
    void *build = open_library(path, &cause);
    if (!build) {
        (void)snprintf(message, MESSAGE_SIZE, "The filter cannot be loaded: %s", cause);
        return 0;
    }

    const char *(*version)(void) = NULL;
    const build_function first[] = {{"adadeband_build_version", &version}, {NULL, NULL}};
    if (find_functions(build, first) && version && find_functions(build, functions)) {
        int is_ours = strcmp(version(), VERSION) == 0;
        give_signals_back();
        if (is_ours) return 1;
    }

    (void)snprintf(message, MESSAGE_SIZE, "%.300s is not of release %s; install all files of adadeband anew.", path, VERSION);
    return 0;
}

int load_best_build(const char *folder, const build_function *functions, char message[MESSAGE_SIZE])
{
    const char *wanted = getenv("ADADEBAND_CPU");
    int usable = count_usable_levels();
    for (int level = usable - 1; level >= 0; level--) {
        if (wanted && *wanted && strcmp(wanted, levels[level]) != 0) continue;
        char path[PATH_SIZE];
        (void)snprintf(path, sizeof path, "%s" SEPARATOR BUILD_NAME, folder, levels[level]);
        if (file_exists(path)) return load_build(path, functions, message);
    }

    if (usable == 0) (void)snprintf(message, MESSAGE_SIZE, "The filter needs a processor with SSE4.2.");
    else if (wanted && *wanted) (void)snprintf(message, MESSAGE_SIZE, "ADADEBAND_CPU names no build that can run here.");
    else (void)snprintf(message, MESSAGE_SIZE, BUILD_NAME " is missing from %s.", levels[usable - 1], folder);
    return 0;
}
