/* The GStreamer element adadeband: translates frames and properties for libadadeband. */
#include "adadeband.h"
#include "formats.h"
#include "properties.h"

#include <gst/video/gstvideofilter.h>

#define PACKAGE "adadeband"

/* The library's options follow, in its order. */
enum { THREADS = 1, FIRST_OPTION };

typedef struct {
    GValue value;
    gboolean is_set;
} Setting;

G_DECLARE_FINAL_TYPE(GstAdaDeband, gst_ada_deband, GST, ADA_DEBAND, GstVideoFilter)

struct _GstAdaDeband { // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): GObject chooses the name.
    GstVideoFilter parent;

    /* Under the object's lock. */
    Setting *settings;
    gboolean is_stale;

    /* The streaming thread's. */
    adadeband_filter *filter;
    double frame_rate;
};

G_DEFINE_TYPE(GstAdaDeband, gst_ada_deband, GST_TYPE_VIDEO_FILTER)

static GParamSpec **properties;
static guint property_end;

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    GstAdaDeband *self = GST_ADA_DEBAND(object);
    GST_OBJECT_LOCK(self);
    Setting *setting = &self->settings[id];
    self->is_stale |= !setting->is_set || g_param_values_cmp(property, value, &setting->value) != 0;
    g_value_copy(value, &setting->value);
    setting->is_set = TRUE;
    GST_OBJECT_UNLOCK(self);
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *property)
{
    GstAdaDeband *self = GST_ADA_DEBAND(object);
    GST_OBJECT_LOCK(self);
    g_value_copy(&self->settings[id].value, value);
    GST_OBJECT_UNLOCK(self);
}

static const GValue *value_of(GstAdaDeband *self, const char *name)
{
    return &self->settings[g_object_class_find_property(G_OBJECT_GET_CLASS(self), name)->param_id].value;
}

static gboolean has_grain(GstAdaDeband *self)
{
    const char *dither = g_value_get_string(value_of(self, "dither"));
    return g_value_get_double(value_of(self, "grain")) != ADADEBAND_AUTO || (dither && g_ascii_strcasecmp(dither, "grain") == 0);
}

/* Makes a filter of the properties, in place of one that the caller frees, and names one that has no effect. Returns what is
 * wrong with them, or NULL. */
static const char *renew_filter(GstAdaDeband *self, const char **unused)
{
    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.threads = g_value_get_int(&self->settings[THREADS].value);
    self->frame_rate = 0;
    int status = adadeband_create(&options, &self->filter);
    for (guint id = FIRST_OPTION; status == ADADEBAND_OK && id < property_end; id++) {
        const char *name = properties[id]->name;
        const GValue *value = &self->settings[id].value;
        if (!self->settings[id].is_set) continue;

        /* The shape of grain may come before the grain, as properties are set one at a time. */
        if (!g_str_has_prefix(name, "grain-") || has_grain(self)) status = forward_property(self->filter, name, value);
        else if (!g_param_value_defaults(properties[id], value)) *unused = name;
    }

    return status == ADADEBAND_OK ? NULL : adadeband_error();
}

static gboolean follow_properties(GstAdaDeband *self)
{
    GST_OBJECT_LOCK(self);
    adadeband_filter *old = self->filter;
    const char *unused = NULL, *fault = self->is_stale || !old ? renew_filter(self, &unused) : NULL;
    self->is_stale = fault != NULL;
    GST_OBJECT_UNLOCK(self);

    /* The new one is made first, since to free the last filter takes a while. */
    if (old != self->filter) adadeband_free(old);
    if (unused) GST_ELEMENT_WARNING(self, LIBRARY, SETTINGS, ("%s has no effect without grain or dither=grain.", unused), (NULL));
    if (fault) GST_ELEMENT_ERROR(self, LIBRARY, SETTINGS, ("%s", fault), (NULL));
    return fault == NULL;
}

static void follow_frame_rate(GstAdaDeband *self, const GstVideoInfo *video)
{
    double rate = video->fps_d > 0 ? (double)video->fps_n / video->fps_d : 0;
    if (rate != self->frame_rate && adadeband_set_frame_rate(self->filter, rate) == ADADEBAND_OK) self->frame_rate = rate;
}

static gboolean start(GstBaseTransform *transform) { return follow_properties(GST_ADA_DEBAND(transform)); }

static gboolean stop(GstBaseTransform *transform)
{
    g_clear_pointer(&GST_ADA_DEBAND(transform)->filter, adadeband_free);
    return TRUE;
}

static adadeband_plane plane_of(const GstVideoFrame *frame, guint component)
{
    /* A component with an offset is the second of a pair. GStreamer 1.22 counts P010's offset in samples, not in bytes. */
    int step = GST_VIDEO_FRAME_COMP_PSTRIDE(frame, component);
    guint8 *plane = GST_VIDEO_FRAME_PLANE_DATA(frame, GST_VIDEO_FRAME_COMP_PLANE(frame, component));
    return (adadeband_plane){.data = plane + (GST_VIDEO_FRAME_COMP_POFFSET(frame, component) ? step / 2 : 0),
                             .stride = GST_VIDEO_FRAME_COMP_STRIDE(frame, component),
                             .width = GST_VIDEO_FRAME_COMP_WIDTH(frame, component),
                             .height = GST_VIDEO_FRAME_COMP_HEIGHT(frame, component),
                             .depth = (int)GST_VIDEO_FRAME_COMP_DEPTH(frame, component),
                             .step = step,
                             .shift = (int)frame->info.finfo->shift[component]};
}

static GstFlowReturn transform_frame(GstVideoFilter *filter, GstVideoFrame *in, GstVideoFrame *out)
{
    GstAdaDeband *self = GST_ADA_DEBAND(filter);
    if (!follow_properties(self)) return GST_FLOW_ERROR;
    follow_frame_rate(self, &in->info);

    adadeband_picture source = {
        .colours = GST_VIDEO_INFO_IS_GRAY(&in->info) ? ADADEBAND_GREY : ADADEBAND_YUV,
        .range = in->info.colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255 ? ADADEBAND_RANGE_FULL : ADADEBAND_RANGE_LIMITED,
        .is_interlaced = GST_VIDEO_FRAME_IS_INTERLACED(in)};
    if (in->info.colorimetry.transfer == GST_VIDEO_TRANSFER_GAMMA10) source.colours |= ADADEBAND_LINEAR;
    int components = (int)GST_VIDEO_FRAME_N_COMPONENTS(in);
    for (int component = 0; component < components; component++) source.planes[component] = plane_of(in, component);

    /* Chroma may be interleaved, and is then copied faster as a whole. */
    gboolean copies_chroma = GST_VIDEO_FRAME_FORMAT(in) == GST_VIDEO_FRAME_FORMAT(out) && components > 1
                             && adadeband_passes_through(self->filter, &source, 1) == 1;
    adadeband_plane result[3] = {0};
    for (int component = 0; component < (copies_chroma ? 1 : components); component++)
        result[component] = plane_of(out, component);
    for (guint plane = 1; copies_chroma && plane < GST_VIDEO_FRAME_N_PLANES(in); plane++)
        gst_video_frame_copy_plane(out, in, plane);

    if (adadeband_process(self->filter, &source, result, NULL) != ADADEBAND_OK) {
        GST_ELEMENT_ERROR(self, STREAM, FAILED, ("%s", adadeband_error()), (NULL));
        return GST_FLOW_ERROR;
    }

    if (adadeband_warning()) GST_ELEMENT_WARNING(self, LIBRARY, SETTINGS, ("%s", adadeband_warning()), (NULL));
    return GST_FLOW_OK;
}

/* No pixel moves, so even what speaks of places still holds. What belongs to the old memory is never offered. */
static gboolean keeps_meta(G_GNUC_UNUSED GstBaseTransform *transform, G_GNUC_UNUSED GstBuffer *out, G_GNUC_UNUSED GstMeta *meta,
                           G_GNUC_UNUSED GstBuffer *in)
{
    return TRUE;
}

static void finalize(GObject *object)
{
    GstAdaDeband *self = GST_ADA_DEBAND(object);
    adadeband_free(self->filter);
    for (guint id = 1; id < property_end; id++) g_value_unset(&self->settings[id].value);
    g_free(self->settings);
    G_OBJECT_CLASS(gst_ada_deband_parent_class)->finalize(object);
}

static void gst_ada_deband_init(GstAdaDeband *self)
{
    self->settings = g_new0(Setting, property_end);
    for (guint id = 1; id < property_end; id++)
        g_param_value_set_default(properties[id], g_value_init(&self->settings[id].value, properties[id]->value_type));
}

static void install_properties(GObjectClass *object)
{
    static const adadeband_option_info threads = {"threads", ADADEBAND_INT32, "1", "How many share a frame."};
    property_end = FIRST_OPTION;
    while (adadeband_option_at(property_end - FIRST_OPTION)) property_end++;
    properties = g_new0(GParamSpec *, property_end);
    for (guint id = 1; id < property_end; id++)
        properties[id] = property_of(id == THREADS ? &threads : adadeband_option_at(id - FIRST_OPTION));
    g_object_class_install_properties(object, property_end, properties);
}

static void gst_ada_deband_class_init(GstAdaDebandClass *class)
{
    GObjectClass *object = G_OBJECT_CLASS(class);
    object->set_property = set_property;
    object->get_property = get_property;
    object->finalize = finalize;
    install_properties(object);

    gst_element_class_set_static_metadata(GST_ELEMENT_CLASS(class), "AdaDeband", "Filter/Effect/Video",
                                          "Removes banding from video", "The AdaDeband.Stream authors");
    GstBaseTransformClass *transform = GST_BASE_TRANSFORM_CLASS(class);
    install_formats(transform);
    transform->start = start;
    transform->stop = stop;
    transform->transform_meta = keeps_meta;
    GST_VIDEO_FILTER_CLASS(class)->transform_frame = transform_frame;
}

static gboolean register_element(GstPlugin *plugin)
{
    return gst_element_register(plugin, "adadeband", GST_RANK_NONE, gst_ada_deband_get_type());
}

GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, adadeband, "Removes banding from video", register_element, VERSION,
                  "MIT/X11", PACKAGE, "AdaDeband.Stream")
