/* The GStreamer element adadeband: translates frames and properties for libadadeband. */
#include "adadeband.h"
#include "formats.h"

#include <gst/video/gstvideofilter.h>

#define PACKAGE "adadeband"

enum { STRENGTH = 1, METHOD, DITHER, GRAIN, GRAIN_SIDE, PREFILTER, SEED, PLANES, SHOW, THREADS, PROPERTY_END };

G_DECLARE_FINAL_TYPE(GstAdaDeband, gst_ada_deband, GST, ADA_DEBAND, GstVideoFilter)

struct _GstAdaDeband { // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): GObject chooses the name.
    GstVideoFilter parent;

    /* Under the object's lock. */
    GValue values[PROPERTY_END];
    gboolean is_stale;

    /* The streaming thread's. */
    adadeband_filter *filter;
    gboolean changes_chroma;
};

G_DEFINE_TYPE(GstAdaDeband, gst_ada_deband, GST_TYPE_VIDEO_FILTER)

static GParamSpec *properties[PROPERTY_END];

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    GstAdaDeband *self = GST_ADA_DEBAND(object);
    GST_OBJECT_LOCK(self);
    self->is_stale |= g_param_values_cmp(property, value, &self->values[id]) != 0;
    g_value_copy(value, &self->values[id]);
    GST_OBJECT_UNLOCK(self);
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *property)
{
    GstAdaDeband *self = GST_ADA_DEBAND(object);
    GST_OBJECT_LOCK(self);
    g_value_copy(&self->values[id], value);
    GST_OBJECT_UNLOCK(self);
}

/* Makes a filter of the properties. Returns what is wrong with them, or NULL. */
static const char *renew_filter(GstAdaDeband *self)
{
    const GValue *values = self->values;
    const char *planes = g_value_get_string(&values[PLANES]);
    gboolean is_yuv = g_strcmp0(planes, "yuv") == 0;
    if (planes && !is_yuv && !g_str_equal(planes, "y")) return "planes takes y or yuv.";

    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.method = g_value_get_string(&values[METHOD]);
    options.dither = g_value_get_string(&values[DITHER]);
    options.show = g_value_get_string(&values[SHOW]);
    options.strength = g_value_get_double(&values[STRENGTH]);
    options.grain = g_value_get_double(&values[GRAIN]);
    options.seed = g_value_get_int64(&values[SEED]);
    options.grain_side = options.grain == ADADEBAND_AUTO ? 0 : g_value_get_int(&values[GRAIN_SIDE]);
    options.prefilter = g_value_get_int(&values[PREFILTER]);
    options.threads = g_value_get_int(&values[THREADS]);
    options.planes = is_yuv ? 7 : 0;
    self->changes_chroma = is_yuv || g_strcmp0(options.show, "result") != 0;
    g_clear_pointer(&self->filter, adadeband_free);
    return adadeband_create(&options, &self->filter) == ADADEBAND_OK ? NULL : adadeband_error();
}

static gboolean follow_properties(GstAdaDeband *self)
{
    GST_OBJECT_LOCK(self);
    const char *fault = self->is_stale || !self->filter ? renew_filter(self) : NULL;
    self->is_stale = fault != NULL;
    GST_OBJECT_UNLOCK(self);
    if (fault) GST_ELEMENT_ERROR(self, LIBRARY, SETTINGS, ("%s", fault), (NULL));
    return fault == NULL;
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

    adadeband_picture source = {
        .colours = GST_VIDEO_INFO_IS_GRAY(&in->info) ? ADADEBAND_GREY : ADADEBAND_YUV,
        .range = in->info.colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255 ? ADADEBAND_RANGE_FULL : ADADEBAND_RANGE_LIMITED,
        .is_interlaced = GST_VIDEO_FRAME_IS_INTERLACED(in)};
    adadeband_plane result[3] = {0};
    gboolean copies_chroma = !self->changes_chroma && GST_VIDEO_FRAME_FORMAT(in) == GST_VIDEO_FRAME_FORMAT(out);
    for (guint component = 0; component < GST_VIDEO_FRAME_N_COMPONENTS(in); component++) {
        source.planes[component] = plane_of(in, component);
        if (component == 0 || !copies_chroma) result[component] = plane_of(out, component);
    }

    for (guint plane = 1; copies_chroma && plane < GST_VIDEO_FRAME_N_PLANES(in); plane++)
        gst_video_frame_copy_plane(out, in, plane);
    if (adadeband_process(self->filter, &source, result, NULL) == ADADEBAND_OK) return GST_FLOW_OK;
    GST_ELEMENT_ERROR(self, STREAM, FAILED, ("%s", adadeband_error()), (NULL));
    return GST_FLOW_ERROR;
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
    for (int id = 1; id < PROPERTY_END; id++) g_value_unset(&self->values[id]);
    G_OBJECT_CLASS(gst_ada_deband_parent_class)->finalize(object);
}

static void gst_ada_deband_init(GstAdaDeband *self)
{
    for (int id = 1; id < PROPERTY_END; id++)
        g_param_value_set_default(properties[id], g_value_init(&self->values[id], properties[id]->value_type));
}

/* The ranges are the library's to check, so that a wrong value is an error and not a warning. */
static void install_properties(GObjectClass *object)
{
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_PLAYING;
    properties[STRENGTH] = g_param_spec_double("strength", "Strength", "From 0 (no change) to 4, or -1 to judge each frame",
                                               -G_MAXDOUBLE, G_MAXDOUBLE, ADADEBAND_AUTO, flags);
    properties[METHOD] = g_param_spec_string("method", "Method", "adaptive, paper, fcdr or none", "adaptive", flags);
    properties[DITHER] = g_param_spec_string("dither", "Dither", "As in the command; grain survives an encoder", NULL, flags);
    properties[GRAIN] = g_param_spec_double("grain", "Grain", "Asks for grain of this deviation, from 0 to 4; -1 is unset",
                                            -G_MAXDOUBLE, G_MAXDOUBLE, ADADEBAND_AUTO, flags);
    properties[GRAIN_SIDE] = g_param_spec_int("grain-side", "Grain side", "4, 8, 16 or 32", G_MININT, G_MAXINT, 8, flags);
    properties[PREFILTER] = g_param_spec_int("prefilter", "Prefilter", "From 0 (off) to 31", G_MININT, G_MAXINT, 0, flags);
    properties[SEED] = g_param_spec_int64("seed", "Seed", "Picks the noise's pattern", G_MININT64, G_MAXINT64, 0, flags);
    properties[PLANES] = g_param_spec_string("planes", "Planes", "y, or yuv for coloured bands as well", "y", flags);
    properties[SHOW] = g_param_spec_string("show", "Show", "result, mask or split", "result", flags);
    properties[THREADS] = g_param_spec_int("threads", "Threads", "How many share a frame", G_MININT, G_MAXINT, 1, flags);
    g_object_class_install_properties(object, PROPERTY_END, properties);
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
