/* core.ada for VapourSynth: translates clips and arguments for libadadeband. */
#include "adadeband.h"
#include "arguments.h"

#include <VapourSynth4.h>
#include <stdio.h>
#include <stdlib.h>

enum { MESSAGE_SIZE = 600, FLOAT_DEPTH = 32, LINEAR_TRANSFER = 8 };

typedef struct {
    const char *name;
    const char *arguments; /* Those that may be given by their place. The library's other options follow them. */
    const char *show;      /* What it shows, unless that is an argument. */
    enum { DEBAND, MASK, MATTE, SCORE } kind;
} Function;

typedef struct {
    const Function *function;
    VSNode *clip;
    adadeband_filter *filter;
    int depth;  /* 0 is the clip's own. */
    int planes; /* As in adadeband_options. */
} Instance;

#define DETECTION "clip:vnode;strength:float:opt;method:data:opt;prefilter:int:opt;"
#define LAYOUT "planes:int[]:opt:empty;depth:int:opt;"

static const Function functions[] = {
    {"Deband", DETECTION LAYOUT "dither:data:opt;grain:float:opt;grain_side:int:opt;seed:int:opt;show:data:opt;", NULL, DEBAND},
    {"Mask", DETECTION, "mask", MASK},
    {"Matte", DETECTION LAYOUT, "matte", MATTE},
    {"Score", "clip:vnode;", NULL, SCORE},
};

static const char *in_words(const Function *function, const char *cause, char message[MESSAGE_SIZE])
{
    (void)snprintf(message, MESSAGE_SIZE, "%s: %s", function->name, cause);
    return message;
}

static int64_t integer(const VSMap *map, const char *key, int64_t fallback, const VSAPI *vs)
{
    int missing = 0;
    int64_t value = vs->mapGetInt(map, key, 0, &missing);
    return missing ? fallback : value;
}

static adadeband_plane plane_of(const VSFrame *frame, int index, const void *data, const VSAPI *vs)
{
    const VSVideoFormat *format = vs->getVideoFrameFormat(frame);
    return (adadeband_plane){.data = (void *)data,
                             .stride = vs->getStride(frame, index),
                             .width = vs->getFrameWidth(frame, index),
                             .height = vs->getFrameHeight(frame, index),
                             .depth = format->bitsPerSample,
                             .is_float = format->sampleType == stFloat};
}

/* API 4.2 has _Range, where earlier ones have _ColorRange with 0 and 1 swapped. */
static int range_of(const VSMap *properties, const VSAPI *vs)
{
    int64_t is_full = integer(properties, "_Range", -1, vs);
    if (is_full < 0) is_full = 1 - integer(properties, "_ColorRange", 2, vs);
    return is_full == 1 ? ADADEBAND_RANGE_FULL : is_full == 0 ? ADADEBAND_RANGE_LIMITED : ADADEBAND_RANGE_UNKNOWN;
}

static adadeband_picture picture_of(const VSFrame *frame, const VSAPI *vs)
{
    const VSVideoFormat *format = vs->getVideoFrameFormat(frame);
    const VSMap *properties = vs->getFramePropertiesRO(frame);
    int family = format->colorFamily;
    adadeband_picture picture = {.colours = family == cfRGB ? ADADEBAND_RGB : family == cfYUV ? ADADEBAND_YUV : ADADEBAND_GREY,
                                 .range = range_of(properties, vs),
                                 .is_interlaced = integer(properties, "_FieldBased", 0, vs) > 0};
    if (integer(properties, "_Transfer", 0, vs) == LINEAR_TRANSFER) picture.colours |= ADADEBAND_LINEAR;
    for (int index = 0; index < format->numPlanes; index++)
        picture.planes[index] = plane_of(frame, index, vs->getReadPtr(frame, index), vs);
    return picture;
}

/* Finds the format that frames of this one become. Returns why there is none, or NULL. */
static const char *result_format(const Instance *self, const VSVideoFormat *from, VSVideoFormat *to, VSCore *core,
                                 const VSAPI *vs)
{
    if (from->sampleType == stInteger && from->bitsPerSample > 16) return "the clip must have 8 to 16 bits, or be float";
    if (self->planes >> from->numPlanes) return "planes names a plane that the clip lacks";
    if (self->function->kind == SCORE && from->colorFamily == cfRGB) return "the scores are of luma; convert RGB to YUV or grey";
    int type = self->depth == 0 ? from->sampleType : self->depth == FLOAT_DEPTH ? stFloat : stInteger;
    int depth = self->depth == 0 ? from->bitsPerSample : self->depth;
    if (self->function->kind == MASK) vs->queryVideoFormat(to, cfGray, type, depth, 0, 0, core);
    else vs->queryVideoFormat(to, from->colorFamily, type, depth, from->subSamplingW, from->subSamplingH, core);
    return NULL;
}

static const char *score(const Instance *self, const VSFrame *source, VSFrame **result, VSCore *core, const VSAPI *vs)
{
    adadeband_picture picture = picture_of(source, vs);
    adadeband_scores scores;
    if (adadeband_score(self->filter, &picture, &scores) != ADADEBAND_OK) return adadeband_error();
    *result = vs->copyFrame(source, core);
    vs->mapSetFloat(vs->getFramePropertiesRW(*result), "BBAND", scores.bband, maReplace);
    vs->mapSetFloat(vs->getFramePropertiesRW(*result), "CAMBI", scores.cambi, maReplace);
    return NULL;
}

static void mark_full_range(VSMap *properties, const VSAPI *vs)
{
    int has_new_name = vs->getAPIVersion() >= VS_MAKE_VERSION(4, 2);
    vs->mapSetInt(properties, has_new_name ? "_Range" : "_ColorRange", has_new_name, maReplace);
}

static const char *deband(const Instance *self, const VSFrame *source, VSFrame **result, VSCore *core, const VSAPI *vs)
{
    const VSVideoFormat *from = vs->getVideoFrameFormat(source);
    VSVideoFormat format;
    const char *fault = result_format(self, from, &format, core, vs);
    if (fault) return fault;

    /* A plane that stays as it is shares its memory. */
    adadeband_picture picture = picture_of(source, vs);
    int may_share = format.bitsPerSample == from->bitsPerSample && format.sampleType == from->sampleType;
    const VSFrame *shared[3] = {NULL};
    const int indices[3] = {0, 1, 2};
    for (int index = 0; may_share && index < format.numPlanes; index++)
        if (adadeband_passes_through(self->filter, &picture, index) == 1) shared[index] = source;
    int width = vs->getFrameWidth(source, 0), height = vs->getFrameHeight(source, 0);
    *result = vs->newVideoFrame2(&format, width, height, shared, indices, source, core);

    adadeband_plane planes[3] = {0};
    adadeband_report report;
    for (int index = 0; index < format.numPlanes; index++)
        if (!shared[index]) planes[index] = plane_of(*result, index, vs->getWritePtr(*result, index), vs);
    if (self->function->kind == MASK) picture.range = ADADEBAND_RANGE_FULL;
    if (adadeband_process(self->filter, &picture, planes, &report) != ADADEBAND_OK) return adadeband_error();
    char message[MESSAGE_SIZE];
    if (adadeband_warning()) vs->logMessage(mtWarning, in_words(self->function, adadeband_warning(), message), core);

    VSMap *properties = vs->getFramePropertiesRW(*result);
    vs->mapSetFloat(properties, "AdaStrength", report.strength, maReplace);
    vs->mapSetFloat(properties, "AdaBandedShare", report.banded_share, maReplace);
    if (self->function->show) mark_full_range(properties, vs);
    return NULL;
}

static const VSFrame *VS_CC get_frame(int number, int reason, void *instance, void **frame_data, VSFrameContext *context,
                                      VSCore *core, const VSAPI *vs)
{
    (void)frame_data;
    const Instance *self = instance;
    if (reason == arInitial) vs->requestFrameFilter(number, self->clip, context);
    if (reason != arAllFramesReady) return NULL;

    const VSFrame *source = vs->getFrameFilter(number, self->clip, context);
    VSFrame *result = NULL;
    const char *fault = (self->function->kind == SCORE ? score : deband)(self, source, &result, core, vs);
    vs->freeFrame(source);
    if (!fault) return result;

    char message[MESSAGE_SIZE];
    vs->setFilterError(in_words(self->function, fault, message), context);
    vs->freeFrame(result);
    return NULL;
}

static void VS_CC free_instance(void *instance, VSCore *core, const VSAPI *vs)
{
    (void)core;
    Instance *self = instance;
    adadeband_free(self->filter);
    vs->freeNode(self->clip);
    free(self);
}

/* Returns what is wrong with the arguments, or NULL. */
static const char *read_arguments(Instance *self, const VSMap *in, const VSAPI *vs)
{
    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.show = self->function->show;
    int count = vs->mapNumElements(in, "planes");
    for (int place = 0; place < count; place++) {
        int64_t index = vs->mapGetInt(in, "planes", place, NULL);
        if (index < 0 || index > 2) return "planes takes the indices 0, 1 and 2";
        if (options.planes >> index & 1) return "planes names a plane twice";
        options.planes |= 1 << index;
    }

    int missing = 0;
    self->planes = options.planes;
    self->depth = vs->mapGetIntSaturated(in, "depth", 0, &missing);
    if (self->depth != 0 && self->depth != FLOAT_DEPTH && (self->depth < 8 || self->depth > 16))
        return "depth takes 8 to 16, or 32 for float";

    const VSVideoInfo *video = vs->getVideoInfo(self->clip);
    int status = adadeband_create(&options, &self->filter);
    if (status == ADADEBAND_OK) status = forward_options(self->filter, in, vs);
    if (status == ADADEBAND_OK && count == 0) status = adadeband_set(self->filter, "method", "none");
    if (status == ADADEBAND_OK && video->fpsDen > 0)
        status = adadeband_set_frame_rate(self->filter, (double)video->fpsNum / (double)video->fpsDen);
    return status == ADADEBAND_OK ? NULL : adadeband_error();
}

static void VS_CC create(const VSMap *in, VSMap *out, void *function, VSCore *core, const VSAPI *vs)
{
    char message[MESSAGE_SIZE];
    Instance *self = calloc(1, sizeof *self);
    if (!self) {
        vs->mapSetError(out, in_words(function, "there is not enough memory", message));
        return;
    }

    self->function = function;
    self->clip = vs->mapGetNode(in, "clip", 0, NULL);
    const VSVideoInfo *source = vs->getVideoInfo(self->clip);
    VSVideoInfo result = *source;
    const char *fault = read_arguments(self, in, vs);

    /* Where the format varies, each frame is checked. */
    if (!fault && source->format.colorFamily != cfUndefined)
        fault = result_format(self, &source->format, &result.format, core, vs);
    if (fault) {
        vs->mapSetError(out, in_words(function, fault, message));
        free_instance(self, core, vs);
        return;
    }

    const VSFilterDependency needs = {self->clip, rpStrictSpatial};
    vs->createVideoFilter(out, self->function->name, &result, get_frame, free_instance, fmParallel, &needs, 1, self, core);
}

VS_EXTERNAL_API(void) VapourSynthPluginInit2(VSPlugin *plugin, const VSPLUGINAPI *vs)
{
    vs->configPlugin("stream.adadeband", "ada", "AdaDeband: removes banding", VS_MAKE_VERSION(1, 0), VS_MAKE_VERSION(4, 0), 0,
                     plugin);
    for (size_t index = 0; index < sizeof functions / sizeof *functions; index++) {
        const Function *function = &functions[index];
        char signature[SIGNATURE_SIZE];
        const char *arguments = function->kind == SCORE ? function->arguments : with_options(function->arguments, signature);
        vs->registerFunction(function->name, arguments, "clip:vnode;", create, (void *)function, plugin);
    }
}
