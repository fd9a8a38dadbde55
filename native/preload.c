/* libadadeband-ffmpeg.so: adadeband ffmpeg preloads it, so that ffmpeg's frames pass the C# filter on their way to an encoder.
 * It needs none of FFmpeg's headers, and loads nothing before the first frame. */
#include "builds.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LOG_ERROR = 16, ERROR_EXTERNAL = -0x20545845, ERROR_NO_MEMORY = -12 };

/* An AVFormatContext and its AVOutputFormat. */
typedef struct {
    const void *context, *muxer;
} output;

typedef int send_function(void *encoder, const void *frame);
typedef void log_function(int level, const char *line);
typedef int filter_function(void *encoder, const void *frame, send_function *send, const char *order, log_function *write,
                            const output *outputs, int output_count);
typedef void forget_function(void *encoder);

static send_function *real_send;
static void (*real_free)(void **context);
static void (*av_log)(void *context, int level, const char *format, ...);
static int (*real_allocate)(void **context, const void *muxer, const char *muxer_name, const char *file);
static const void *(*guess_muxer)(const char *name, const char *file, const char *mime_type);
static char *order, *folder;
static output *outputs;
static int output_count;
static filter_function *filter;
static forget_function *_Atomic forget;

static char *take_variable(const char *name)
{
    const char *value = getenv(name);
    char *copy = value ? strdup(value) : NULL;
    unsetenv(name);
    return copy;
}

/* Leaves the environment and the descriptors as adadeband found them, so that no program that ffmpeg starts inherits us. */
__attribute__((constructor)) static void begin(void)
{
    *(void **)&real_send = dlsym(RTLD_NEXT, "avcodec_send_frame");
    *(void **)&real_free = dlsym(RTLD_NEXT, "avcodec_free_context");
    *(void **)&real_allocate = dlsym(RTLD_NEXT, "avformat_alloc_output_context2");
    *(void **)&guess_muxer = dlsym(RTLD_DEFAULT, "av_guess_format");
    *(void **)&av_log = dlsym(RTLD_DEFAULT, "av_log");
    order = take_variable("ADADEBAND_PRELOAD_ORDER");
    if (!order) return;
    folder = take_variable("ADADEBAND_PRELOAD_FOLDER");
    char *descriptor = take_variable("ADADEBAND_PRELOAD_DESCRIPTOR");
    char *others = take_variable("ADADEBAND_PRELOAD_OTHERS");
    if (descriptor) close((int)strtol(descriptor, NULL, 10));
    if (others) setenv("LD_PRELOAD", others, 1);
    else unsetenv("LD_PRELOAD");
    free(descriptor);
    free(others);
}

static void write_log(int level, const char *line)
{
    if (av_log) av_log(NULL, level, "adadeband: %s\n", line);
    else (void)fprintf(stderr, "adadeband: %s\n", line);
}

static void load(void)
{
    filter_function *found_filter = NULL;
    forget_function *found_forget = NULL;
    const build_function functions[] = {
        {"adadeband_build_send_frame", &found_filter}, {"adadeband_build_forget", &found_forget}, {NULL, NULL}};
    char cause[MESSAGE_SIZE], line[MESSAGE_SIZE + sizeof "error: "];
    if (load_best_build(folder ? folder : "/", functions, cause)) {
        filter = found_filter;
        forget = found_forget;
        return;
    }

    (void)snprintf(line, sizeof line, "error: %s", cause);
    write_log(LOG_ERROR, line);
}

/* Filters such as uspp use an encoder for their own ends. */
static int is_in_libav(const void *address)
{
    Dl_info caller;
    const char *name = dladdr(address, &caller) && caller.dli_fname ? strrchr(caller.dli_fname, '/') : NULL;
    return name && strstr(name, "/libav") && strstr(name, ".so");
}

/* Notes each output, which tells a picture from a video. ffmpeg makes them all before it encodes, and frees them afterwards. */
int avformat_alloc_output_context2(void **context, const void *muxer, const char *muxer_name, const char *file)
{
    if (!real_allocate || !guess_muxer) return ERROR_EXTERNAL;
    if (!order || is_in_libav(__builtin_return_address(0))) return real_allocate(context, muxer, muxer_name, file);
    output *more = realloc(outputs, ((size_t)output_count + 1) * sizeof *more);
    if (!more) return ERROR_NO_MEMORY;
    outputs = more;
    int result = real_allocate(context, muxer, muxer_name, file);
    if (!muxer) muxer = guess_muxer(muxer_name, muxer_name ? NULL : file, NULL);
    if (result >= 0 && muxer) outputs[output_count++] = (output){*context, muxer};
    return result;
}

int avcodec_send_frame(void *encoder, const void *frame)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!real_send) {
        write_log(LOG_ERROR, "error: libavcodec was not loaded when this program started.");
        return ERROR_EXTERNAL;
    }

    if (!frame || !order || is_in_libav(__builtin_return_address(0))) return real_send(encoder, frame);
    pthread_once(&once, load);
    return filter ? filter(encoder, frame, real_send, order, write_log, outputs, output_count) : ERROR_EXTERNAL;
}

void avcodec_free_context(void **context)
{
    forget_function *loaded = forget;
    if (loaded && context && *context) loaded(*context);
    if (real_free) real_free(context);
}
