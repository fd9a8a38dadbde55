/* libadadeband: forwards adadeband.h to the build that suits the processor, which it finds in its own folder.
 * adadeband_option_at is in a file that src/AdaDeband.OptionList prints. */
#include "adadeband.h"
#include "builds.h"
#include "system.h"

#include <stdio.h>

static struct {
    int (*create)(const adadeband_options *, adadeband_filter **, char *);
    void (*free)(adadeband_filter *);
    int (*set)(adadeband_filter *, const char *, const char *, char *);
    int (*set_number)(adadeband_filter *, const char *, double, char *);
    int (*set_frame_rate)(adadeband_filter *, double, char *);
    int (*passes_through)(adadeband_filter *, const adadeband_picture *, int, char *);
    int (*process)(adadeband_filter *, const adadeband_picture *, const adadeband_plane *, adadeband_report *, char *, char *);
    int (*score)(adadeband_filter *, const adadeband_picture *, adadeband_scores *, char *);
} build;

static char load_failure[MESSAGE_SIZE];
static const char *failure = load_failure;
static int is_usable;
static _Thread_local char message[MESSAGE_SIZE], warning[MESSAGE_SIZE];

/* The child has the runtime's locks and its list of threads, but not those threads, so a call might never return. */
static void give_up_in_child(void)
{
    is_usable = 0;
    failure = "The filter cannot run in the child of a fork once the parent has used it; exec first.";
}

static void load(void)
{
    const build_function functions[] = {{"adadeband_build_create", &build.create},
                                        {"adadeband_build_free", &build.free},
                                        {"adadeband_build_set", &build.set},
                                        {"adadeband_build_set_number", &build.set_number},
                                        {"adadeband_build_set_frame_rate", &build.set_frame_rate},
                                        {"adadeband_build_passes_through", &build.passes_through},
                                        {"adadeband_build_process", &build.process},
                                        {"adadeband_build_score", &build.score},
                                        {NULL, NULL}};
    is_usable = load_best_build(own_folder(), functions, load_failure);
    if (is_usable) run_in_child_of_fork(give_up_in_child);
}

static int is_loaded(void)
{
    run_once(load);
    if (!is_usable) (void)snprintf(message, sizeof message, "%s", failure);
    return is_usable;
}

const char *adadeband_version(void) { return is_loaded() ? VERSION : NULL; }

const char *adadeband_error(void) { return message; }

const char *adadeband_warning(void) { return warning[0] ? warning : NULL; }

int adadeband_create(const adadeband_options *options, adadeband_filter **filter)
{
    if (filter) *filter = NULL;
    return is_loaded() ? build.create(options, filter, message) : ADADEBAND_UNAVAILABLE;
}

void adadeband_free(adadeband_filter *filter)
{
    if (filter && is_usable) build.free(filter);
}

int adadeband_set(adadeband_filter *filter, const char *name, const char *value)
{
    return is_loaded() ? build.set(filter, name, value, message) : ADADEBAND_UNAVAILABLE;
}

int adadeband_set_number(adadeband_filter *filter, const char *name, double value)
{
    return is_loaded() ? build.set_number(filter, name, value, message) : ADADEBAND_UNAVAILABLE;
}

int adadeband_set_frame_rate(adadeband_filter *filter, double frame_rate)
{
    return is_loaded() ? build.set_frame_rate(filter, frame_rate, message) : ADADEBAND_UNAVAILABLE;
}

int adadeband_passes_through(adadeband_filter *filter, const adadeband_picture *source, int plane)
{
    return is_loaded() ? build.passes_through(filter, source, plane, message) : ADADEBAND_UNAVAILABLE;
}

int adadeband_process(adadeband_filter *filter, const adadeband_picture *source, const adadeband_plane result[3],
                      adadeband_report *report)
{
    warning[0] = 0;
    return is_loaded() ? build.process(filter, source, result, report, message, warning) : ADADEBAND_UNAVAILABLE;
}

int adadeband_score(adadeband_filter *filter, const adadeband_picture *picture, adadeband_scores *scores)
{
    return is_loaded() ? build.score(filter, picture, scores, message) : ADADEBAND_UNAVAILABLE;
}
