/* libadadeband: removes banding from pictures in memory. docs/c-library.md is its manual.
 *
 * Every function may be called from any thread, and a filter from many at once. A result depends on the picture and the
 * options alone. This interface only ever grows. */
#ifndef ADADEBAND_H
#define ADADEBAND_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* After a failure, adadeband_error() has the cause in words. */
enum adadeband_status {
    ADADEBAND_OK = 0,
    ADADEBAND_INVALID = -1,     /* An argument is wrong. */
    ADADEBAND_NO_MEMORY = -2,
    ADADEBAND_UNAVAILABLE = -3, /* The processor is too old, a file of the library is missing or wrong, or this is a fork. */
    ADADEBAND_INTERNAL = -4
};

enum adadeband_colours { ADADEBAND_GREY = 0, ADADEBAND_YUV = 1, ADADEBAND_RGB = 2 };

/* Add this to a picture's colours if its samples are linear light, with no gamma or other curve. */
#define ADADEBAND_LINEAR 0x100

/* Unknown counts as limited, and for RGB as full. */
enum adadeband_range { ADADEBAND_RANGE_UNKNOWN = 0, ADADEBAND_RANGE_LIMITED = 1, ADADEBAND_RANGE_FULL = 2 };

/* Leaves a number to the filter. */
#define ADADEBAND_AUTO (-1.0)

/* Some of the command's options, under the same names; adadeband_set() takes them all. Start from ADADEBAND_OPTIONS_INIT.
 * A NULL name is the default. */
typedef struct adadeband_options {
    size_t size;        /* Tells a later library which fields there are. */
    const char *method; /* "adaptive", "paper", "fcdr" or "none" */
    const char *dither; /* "auto", "blue", "grain", "none", ... */
    const char *show;   /* "result", "mask", "matte" or "split" */
    double strength;    /* From 0 to 4, or ADADEBAND_AUTO. */
    double grain;       /* A deviation from 0 to 4, in codes of the result, or ADADEBAND_AUTO. */
    int64_t seed;
    int32_t grain_side; /* 4, 8, 16 or 32; 0 is 8. It needs grain, or the dither "grain". */
    int32_t prefilter;  /* From 0 to 31. */
    int32_t planes;     /* A bit for each plane to deband, with plane 0 as 1. 0 is luma, or all of RGB. */
    int32_t threads;    /* How many share one picture, the caller among them; 0 is 1. */
} adadeband_options;

#define ADADEBAND_OPTIONS_INIT {sizeof(adadeband_options), NULL, NULL, NULL, ADADEBAND_AUTO, ADADEBAND_AUTO, 0, 0, 0, 0, 0}

/* How a host whose arguments have types should take an option. The values of a switch are "true" and "false". */
enum adadeband_option_type { ADADEBAND_TEXT, ADADEBAND_NUMBER, ADADEBAND_INT32, ADADEBAND_INT64, ADADEBAND_SWITCH };

/* An option of adadeband_set(). */
typedef struct adadeband_option_info {
    const char *name;    /* Such as "grain-side". */
    int32_t type;        /* An adadeband_option_type. */
    const char *initial; /* The value to show until it is set. It may be NULL for text, and for a number: ADADEBAND_AUTO. */
    const char *help;    /* In UTF-8. */
} adadeband_option_info;

/* The samples of one component. A sample of 8 bits is a byte, and a deeper one a uint16_t. */
typedef struct adadeband_plane {
    void *data;       /* The first sample of the top row. */
    ptrdiff_t stride; /* Bytes from a row to the next. It may be negative. */
    int32_t width, height;
    int32_t depth;    /* From 8 to 16 bits; for floats, 16 or 32. */
    int32_t is_float; /* Floats run from 0 to 1, and in chroma from -0.5 to 0.5. Those far beyond stay as they are. */
    int32_t step;     /* Bytes from a sample to the next, such as 2 in NV12's chroma; 0 if there is no gap. */
    int32_t shift;    /* Unused bits below the sample, such as 6 in P010. */
} adadeband_plane;

typedef struct adadeband_picture {
    adadeband_plane planes[3]; /* Y, U and V; R, G and B; or grey alone. */
    int32_t colours;           /* An adadeband_colours, perhaps with ADADEBAND_LINEAR. */
    int32_t range;             /* An adadeband_range. */
    int32_t is_interlaced;     /* The two fields are then filtered apart. */
} adadeband_picture;

/* What was done to luma. */
typedef struct adadeband_report {
    double banded_share; /* From 0 to 1. */
    double strength;     /* The one that was given, or the mean of those that were chosen. */
} adadeband_report;

/* Lower is better. Banding starts to annoy at a CAMBI of about 5. */
typedef struct adadeband_scores {
    double bband, cambi;
} adadeband_scores;

typedef struct adadeband_filter adadeband_filter;

/* Such as "1.2.0", or NULL if the library is unavailable. */
const char *adadeband_version(void);

/* The cause of this thread's last failure, in UTF-8. It lasts until the next one. */
const char *adadeband_error(void);

/* What the user should know of this thread's last adadeband_process(), or NULL. A filter gives each warning once. */
const char *adadeband_warning(void);

/* The options, counted from 0, and NULL after the last. Each comes after any that it needs. This call starts nothing. */
const adadeband_option_info *adadeband_option_at(size_t index);

/* options may be NULL, and is not needed afterwards. Returns an adadeband_status. */
int adadeband_create(const adadeband_options *options, adadeband_filter **filter);

/* Sets an option for the calls that follow, to a value as the command spells it, or to its default for NULL. The name may
 * have underscores for dashes. After a failure the filter is as it was. Returns an adadeband_status. */
int adadeband_set(adadeband_filter *filter, const char *name, const char *value);

/* The same for a number, or ADADEBAND_AUTO. Unlike printf, it does not depend on the locale. */
int adadeband_set_number(adadeband_filter *filter, const char *name, double value);

/* Tells the frames a second, or 0 for unknown. Only an "encoder" with a bit rate needs them. Returns an adadeband_status. */
int adadeband_set_frame_rate(adadeband_filter *filter, double frame_rate);

/* Returns 1 if a plane of source would come out as it is at its own depth, 0 if it may change, or a status below 0. */
int adadeband_passes_through(adadeband_filter *filter, const adadeband_picture *source, int plane);

/* No call on the filter may still be running. NULL is allowed. */
void adadeband_free(adadeband_filter *filter);

/* Filters source, which is only read, into planes of the same sizes and any depth that do not overlap it. A plane that is
 * not debanded is copied or converted; give it NULL data to skip that. report may be NULL. Returns an adadeband_status. */
int adadeband_process(adadeband_filter *filter, const adadeband_picture *source, const adadeband_plane result[3],
                      adadeband_report *report);

/* Measures the banding of a picture's luma. The filter only lends its memory. Returns an adadeband_status. */
int adadeband_score(adadeband_filter *filter, const adadeband_picture *picture, adadeband_scores *scores);

#ifdef __cplusplus
}
#endif

#endif
