/* libadadeband-ffmpeg.so: adadeband ffmpeg preloads it, so that ffmpeg's frames pass the C# filter on their way to an encoder.
 * It needs none of FFmpeg's headers, and loads nothing before the first frame. */
#include "builds.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LOG_ERROR = 16, ERROR_EXTERNAL = -0x20545845 };

typedef int send_function(void *encoder, const void *frame);
typedef void log_function(int level, const char *line);
typedef int filter_function(void *encoder, const void *frame, send_function *send, const char *order, log_function *write);
typedef void forget_function(void *encoder);

static send_function *real_send;
static void (*real_free)(void **context);
static void (*av_log)(void *context, int level, const char *format, ...);
static char *order, *folder;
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

static void write_log(int level, const char *line) { av_log(NULL, level, "adadeband: %s\n", line); }

static void load(void)
{
    char message[MESSAGE_SIZE];
    void *build = load_best_build(folder, message);
    if (!build) {
        av_log(NULL, LOG_ERROR, "adadeband: error: %s\n", message);
        return;
    }

    filter = (filter_function *)dlsym(build, "adadeband_build_send_frame");
    forget = (forget_function *)dlsym(build, "adadeband_build_forget");
}

/* Filters such as uspp use an encoder for their own ends. */
static int is_in_libav(const void *address)
{
    Dl_info caller;
    const char *name = dladdr(address, &caller) && caller.dli_fname ? strrchr(caller.dli_fname, '/') : NULL;
    return name && strstr(name, "/libav") && strstr(name, ".so");
}

int avcodec_send_frame(void *encoder, const void *frame)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!frame || !order || is_in_libav(__builtin_return_address(0))) return real_send(encoder, frame);
    pthread_once(&once, load);
    return filter ? filter(encoder, frame, real_send, order, write_log) : ERROR_EXTERNAL;
}

void avcodec_free_context(void **context)
{
    forget_function *loaded = forget;
    if (loaded && *context) loaded(*context);
    real_free(context);
}
