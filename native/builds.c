#include "builds.h"

#include <dlfcn.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#if defined(__x86_64__)
static const char *const levels[] = {"x86-64-v2", "x86-64-v3", "x86-64-v4"};

static int count_usable_levels(void)
{
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("popcnt")) return 0;
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma")) return 1;

    /* Processors without VBMI slow their clock under 512-bit vectors. All that have it have the rest of the level. */
    return __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vl") ? 3 : 2;
}
#else
static const char *const levels[] = {"armv8-a"};

static int count_usable_levels(void) { return 1; }
#endif

/* The runtime starts with its first call, and has the whole process ignore SIGPIPE. That is the host's to choose. */
static void start_runtime(void *build)
{
    const char *(*version)(void) = (const char *(*)(void))dlsym(build, "adadeband_build_version");
    struct sigaction hosts;
    sigaction(SIGPIPE, NULL, &hosts);
    version();
    sigaction(SIGPIPE, &hosts, NULL);
}

void *load_best_build(const char *folder, char message[MESSAGE_SIZE])
{
    const char *wanted = getenv("ADADEBAND_CPU");
    int usable = count_usable_levels();
    for (int level = usable - 1; level >= 0; level--) {
        if (wanted && *wanted && strcmp(wanted, levels[level]) != 0) continue;
        char path[PATH_MAX];
        (void)snprintf(path, sizeof path, "%s/libadadeband-%s.so", folder, levels[level]);
        if (access(path, F_OK) != 0) continue;
        void *build = dlopen(path, RTLD_NOW | RTLD_LOCAL);
        if (build) start_runtime(build);
        else (void)snprintf(message, MESSAGE_SIZE, "The filter cannot be loaded: %s", dlerror());
        return build;
    }

    if (usable == 0) (void)snprintf(message, MESSAGE_SIZE, "The filter needs a processor with SSE4.2.");
    else if (wanted && *wanted) (void)snprintf(message, MESSAGE_SIZE, "ADADEBAND_CPU names no build that can run here.");
    else (void)snprintf(message, MESSAGE_SIZE, "libadadeband-%s.so is missing from %s.", levels[usable - 1], folder);
    return NULL;
}
