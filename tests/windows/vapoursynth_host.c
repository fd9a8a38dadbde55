/* As much of VapourSynth as ada.Deband calls: host WIDTH HEIGHT [NAME=VALUE]... <frames >frames
 * It loads adadeband.dll from the current folder as VapourSynth does, and filters 8-bit 4:2:0, each frame on its own thread. */
#include <VapourSynth4.h>
#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FRAMES = 32, PADDING = 32, SIGNATURE_SIZE = 4096 };

struct VSMap {
    char **pairs; /* NAME=VALUE, and NULL after the last. */
};

struct VSFrame {
    VSVideoFormat format;
    uint8_t *planes[3];
};

static VSVideoInfo clip = {.format = {cfYUV, stInteger, 8, 1, 1, 1, 3}, .fpsNum = 25, .fpsDen = 1};
static VSFrame sources[MOST_FRAMES], results[MOST_FRAMES];
static VSMap no_properties = {(char *[]){NULL}};
static char signature[SIGNATURE_SIZE];
static VSPublicFunction deband;
static VSFilterGetFrame get_frame;
static VSFilterFree free_instance;
static void *instance;

static _Noreturn void fail(const char *cause)
{
    (void)fprintf(stderr, "%s\n", cause);
    exit(1);
}

/* A name that is repeated makes an array. */
static const char *value_of(const VSMap *map, const char *key, int index)
{
    size_t length = strlen(key);
    for (char **pair = map->pairs; *pair; pair++)
        if (strncmp(*pair, key, length) == 0 && (*pair)[length] == '=' && index-- == 0) return *pair + length + 1;
    return NULL;
}

static const char *text_of(const VSMap *map, const char *key, int index, int *missing)
{
    const char *value = value_of(map, key, index);
    if (missing) *missing = !value;
    else if (!value) fail("The plug-in read a value that is not there.");
    return value ? value : "0";
}

static int64_t integer_of(const VSMap *map, const char *key, int index, int *missing)
{
    return strtoll(text_of(map, key, index, missing), NULL, 10);
}

static int int_of(const VSMap *map, const char *key, int index, int *error) { return (int)integer_of(map, key, index, error); }

static double float_of(const VSMap *map, const char *key, int index, int *missing)
{
    return strtod(text_of(map, key, index, missing), NULL);
}

static int count_of(const VSMap *map, const char *key)
{
    int count = 0;
    while (value_of(map, key, count)) count++;
    return count > 0 ? count : -1;
}

static int type_of(const VSMap *map, const char *key)
{
    char name[SIGNATURE_SIZE];
    const int length = snprintf(name, sizeof name, ";%s:", key);
    const char *declared = strstr(signature, name);
    if (!declared || !value_of(map, key, 0)) return ptUnset;
    return declared[length] == 'i' ? ptInt : declared[length] == 'f' ? ptFloat : ptData;
}

static int width_of(const VSFrame *, int plane) { return clip.width >> (plane > 0); }
static int height_of(const VSFrame *, int plane) { return clip.height >> (plane > 0); }
static size_t row_size(const VSFrame *frame, int plane) { return (size_t)width_of(frame, plane) * frame->format.bytesPerSample; }
static ptrdiff_t stride_of(const VSFrame *frame, int plane) { return (ptrdiff_t)row_size(frame, plane) + PADDING; }
static const uint8_t *to_read(const VSFrame *frame, int plane) { return frame->planes[plane]; }
static uint8_t *to_write(VSFrame *frame, int plane) { return frame->planes[plane]; }
static const VSVideoFormat *format_of(const VSFrame *frame) { return &frame->format; }
static const VSMap *properties_of(const VSFrame *) { return &no_properties; }
static VSMap *properties_to_write(VSFrame *) { return &no_properties; }
static int set_float(VSMap *, const char *, double, int) { return 0; }
static VSNode *node_of(const VSMap *, const char *, int, int *) { return (VSNode *)&clip; }
static const VSVideoInfo *info_of(VSNode *) { return &clip; }
static void request(int, VSNode *, VSFrameContext *) {}
static const VSFrame *source_at(int number, VSNode *, VSFrameContext *) { return &sources[number]; }
static void free_frame(const VSFrame *) {}
static void free_node(VSNode *) {}
static void refuse(VSMap *, const char *cause) { fail(cause); }
static void refuse_frame(const char *cause, VSFrameContext *) { fail(cause); }
static int configure(const char *, const char *space, const char *, int, int, int, VSPlugin *) { return !strcmp(space, "ada"); }

static int describe(VSVideoFormat *format, int family, int type, int depth, int across, int down, VSCore *)
{
    *format = (VSVideoFormat){family, type, depth, (depth + 7) / 8, across, down, 3};
    return 1;
}

static uint8_t *new_plane(const VSFrame *frame, int plane)
{
    int height = height_of(frame, plane);
    uint8_t *samples = height > 0 ? calloc(height, stride_of(frame, plane)) : NULL;
    if (!samples) fail("There can be no frame of this size.");
    return samples;
}

static VSFrame *new_frame(const VSVideoFormat *format, int, int, const VSFrame **shared, const int *, const VSFrame *source,
                          VSCore *)
{
    VSFrame *frame = &results[source - sources];
    frame->format = *format;
    for (int plane = 0; plane < 3; plane++)
        frame->planes[plane] = shared[plane] ? shared[plane]->planes[plane] : new_plane(frame, plane);
    return frame;
}

static void take_filter(VSMap *, const char *, const VSVideoInfo *, VSFilterGetFrame get, VSFilterFree release, int,
                        const VSFilterDependency *, int, void *state, VSCore *)
{
    get_frame = get;
    free_instance = release;
    instance = state;
}

static int take_function(const char *name, const char *arguments, const char *, VSPublicFunction call, void *data, VSPlugin *)
{
    if (strcmp(name, "Deband") != 0) return 1;
    (void)snprintf(signature, sizeof signature, "%s", arguments);
    deband = call;
    instance = data;
    return 1;
}

static const VSAPI api = {
    .mapGetData = text_of, .mapGetInt = integer_of, .mapGetIntSaturated = int_of, .mapGetFloat = float_of,
    .mapNumElements = count_of, .mapGetType = type_of, .mapGetNode = node_of, .mapSetFloat = set_float, .mapSetError = refuse,
    .getFrameWidth = width_of, .getFrameHeight = height_of, .getStride = stride_of, .getReadPtr = to_read,
    .getWritePtr = to_write, .getVideoFrameFormat = format_of, .getFramePropertiesRO = properties_of,
    .getFramePropertiesRW = properties_to_write, .getVideoInfo = info_of, .queryVideoFormat = describe,
    .newVideoFrame2 = new_frame, .requestFrameFilter = request, .getFrameFilter = source_at, .freeFrame = free_frame,
    .freeNode = free_node, .setFilterError = refuse_frame, .createVideoFilter = take_filter};

static DWORD WINAPI filter_frame(void *source)
{
    int number = (int)((VSFrame *)source - sources);
    get_frame(number, arInitial, instance, NULL, NULL, NULL, &api);
    if (get_frame(number, arAllFramesReady, instance, NULL, NULL, NULL, &api) != &results[number]) fail("A frame is missing.");
    return 0;
}

/* Reads or writes a frame, and returns whether all of it passed. */
static int transfer(VSFrame *frame, FILE *file)
{
    for (int plane = 0; plane < 3; plane++) {
        if (file == stdin) frame->planes[plane] = new_plane(frame, plane);
        for (int y = 0; y < height_of(frame, plane); y++) {
            uint8_t *row = frame->planes[plane] + y * stride_of(frame, plane);
            size_t size = row_size(frame, plane);
            if ((file == stdin ? fread(row, size, 1, file) : fwrite(row, size, 1, file)) != 1) return 0;
        }
    }

    return 1;
}

static void filter_clip(char **pairs)
{
    wchar_t path[MAX_PATH];
    GetFullPathNameW(L"adadeband.dll", MAX_PATH, path, NULL);
    HMODULE plugin = LoadLibraryExW(path, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR);
    VSInitPlugin start = plugin ? (VSInitPlugin)(void *)GetProcAddress(plugin, "VapourSynthPluginInit2") : NULL;
    if (!start) fail("adadeband.dll cannot be loaded as a plug-in.");
    start(NULL, &(VSPLUGINAPI){.configPlugin = configure, .registerFunction = take_function});
    deband(&(VSMap){pairs}, NULL, instance, NULL, &api);

    HANDLE threads[MOST_FRAMES];
    for (int number = 0; number < clip.numFrames; number++)
        threads[number] = CreateThread(NULL, 0, filter_frame, &sources[number], 0, NULL);
    if (WaitForMultipleObjects(clip.numFrames, threads, TRUE, INFINITE) == WAIT_FAILED) fail("No frame was filtered.");
    free_instance(instance, NULL, &api);
    FreeLibrary(plugin);
}

int main(int count, char **arguments)
{
    if (count < 3 || _setmode(_fileno(stdin), _O_BINARY) < 0 || _setmode(_fileno(stdout), _O_BINARY) < 0) return 2;
    clip.width = (int)strtol(arguments[1], NULL, 10);
    clip.height = (int)strtol(arguments[2], NULL, 10);
    for (; clip.numFrames < MOST_FRAMES; clip.numFrames++) {
        sources[clip.numFrames].format = clip.format;
        if (!transfer(&sources[clip.numFrames], stdin)) break;
    }

    /* An editor unloads its plug-ins with each script. */
    filter_clip(arguments + 3);
    memset(results, 0, sizeof results);
    filter_clip(arguments + 3);
    for (int number = 0; number < clip.numFrames; number++)
        if (!transfer(&results[number], stdout)) return 1;
    return fflush(stdout) != 0;
}
