/* libadadeband.so: forwards adadeband.h to the build that suits the processor, which it finds in its own folder. */
#include "adadeband.h"
#include "builds.h"

#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static struct {
    const char *(*version)(void);
    int (*create)(const adadeband_options *, adadeband_filter **, char *);
    void (*free)(adadeband_filter *);
    int (*process)(adadeband_filter *, const adadeband_picture *, const adadeband_plane *, adadeband_report *, char *);
    int (*score)(adadeband_filter *, const adadeband_picture *, adadeband_scores *, char *);
} build;

static char own_path[PATH_MAX], load_failure[MESSAGE_SIZE];
static _Thread_local char message[MESSAGE_SIZE];

/* The name that it was loaded by may be relative, and the host may change its folder before the first call. */
__attribute__((constructor)) static void find_own_path(void)
{
    Dl_info own;
    if (!dladdr(own_path, &own) || !realpath(own.dli_fname, own_path)) own_path[0] = 0;
}

static void load(void)
{
    void *handle = load_best_build(own_path[0] ? dirname(own_path) : "/", load_failure);
    if (!handle) return;
    *(void **)&build.version = dlsym(handle, "adadeband_build_version");
    *(void **)&build.create = dlsym(handle, "adadeband_build_create");
    *(void **)&build.free = dlsym(handle, "adadeband_build_free");
    *(void **)&build.process = dlsym(handle, "adadeband_build_process");
    *(void **)&build.score = dlsym(handle, "adadeband_build_score");
}

static int is_loaded(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!build.version) (void)snprintf(message, sizeof message, "%s", load_failure);
    return build.version != NULL;
}

const char *adadeband_version(void) { return is_loaded() ? build.version() : NULL; }

const char *adadeband_error(void) { return message; }

int adadeband_create(const adadeband_options *options, adadeband_filter **filter)
{
    if (filter) *filter = NULL;
    return is_loaded() ? build.create(options, filter, message) : ADADEBAND_UNAVAILABLE;
}

void adadeband_free(adadeband_filter *filter)
{
    if (filter) build.free(filter);
}

int adadeband_process(adadeband_filter *filter, const adadeband_picture *source, const adadeband_plane result[3],
                      adadeband_report *report)
{
    return is_loaded() ? build.process(filter, source, result, report, message) : ADADEBAND_UNAVAILABLE;
}

int adadeband_score(adadeband_filter *filter, const adadeband_picture *picture, adadeband_scores *scores)
{
    return is_loaded() ? build.score(filter, picture, scores, message) : ADADEBAND_UNAVAILABLE;
}
