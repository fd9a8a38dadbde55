#include "formats.h"

#include <gst/video/video.h>

/* Within a family the planes have the same sizes. */
#define YUV420 "I420, YV12, NV12, NV21, I420_10LE, P010_10LE, I420_12LE, P012_LE, P016_LE"
#define YUV422 "Y42B, NV16, NV61, I422_10LE, I422_12LE"
#define YUV444 "Y444, NV24, Y444_10LE, Y444_12LE, Y444_16LE"
#define GREY "GRAY8, GRAY16_LE"
#define OF(formats) "video/x-raw, format = (string) { " formats " }"

static GstStaticCaps families[] = {GST_STATIC_CAPS(OF(YUV420)), GST_STATIC_CAPS(OF(YUV422)), GST_STATIC_CAPS(OF(YUV444)),
                                   GST_STATIC_CAPS(OF(GREY))};
static GstStaticCaps all = GST_STATIC_CAPS(GST_VIDEO_CAPS_MAKE("{ " YUV420 ", " YUV422 ", " YUV444 ", " GREY ", Y41B }"));

static GstCaps *add_relatives(GstCaps *result, GstCaps *caps, GstStaticCaps *members)
{
    GstCaps *family = gst_static_caps_get(members);
    GstCaps *relatives = gst_caps_make_writable(gst_caps_intersect(caps, family));
    gst_caps_set_value(relatives, "format", gst_structure_get_value(gst_caps_get_structure(family, 0), "format"));
    gst_caps_unref(family);
    return gst_caps_merge(result, relatives);
}

static GstCaps *transform_caps(G_GNUC_UNUSED GstBaseTransform *transform, G_GNUC_UNUSED GstPadDirection direction, GstCaps *caps,
                               GstCaps *filter)
{
    GstCaps *result = gst_caps_copy(caps);
    for (size_t index = 0; index < G_N_ELEMENTS(families); index++) result = add_relatives(result, caps, &families[index]);
    if (!filter) return result;

    GstCaps *allowed = gst_caps_intersect_full(result, filter, GST_CAPS_INTERSECT_FIRST);
    gst_caps_unref(result);
    return allowed;
}

static guint depth_of(const char *format)
{
    GstVideoFormat known = format ? gst_video_format_from_string(format) : GST_VIDEO_FORMAT_UNKNOWN;
    return GST_VIDEO_FORMAT_INFO_DEPTH(gst_video_format_get_info(known), 0);
}

/* Lower is better: the same depth, then the next deeper, and last the least loss of bits. */
static guint distance(const char *from, const char *to)
{
    enum { SHALLOWER = 100 };
    guint before = depth_of(from), after = depth_of(to);
    return after >= before ? after - before : SHALLOWER + before - after;
}

static GstCaps *fixate_caps(G_GNUC_UNUSED GstBaseTransform *transform, G_GNUC_UNUSED GstPadDirection direction, GstCaps *caps,
                            GstCaps *others)
{
    GstCaps *same = gst_caps_intersect(others, caps);
    gboolean must_change = gst_caps_is_empty(same);
    gst_caps_unref(must_change ? same : others);
    if (!must_change) return gst_caps_fixate(same);

    const char *given = gst_structure_get_string(gst_caps_get_structure(caps, 0), "format");
    GstCaps *offers = gst_caps_normalize(others);
    guint best = 0, least = G_MAXUINT;
    for (guint index = 0; index < gst_caps_get_size(offers); index++) {
        guint own = distance(given, gst_structure_get_string(gst_caps_get_structure(offers, index), "format"));
        if (own >= least) continue;
        best = index;
        least = own;
    }

    if (gst_caps_is_empty(offers)) return offers;
    GstCaps *chosen = gst_caps_copy_nth(offers, best);
    gst_caps_unref(offers);
    return gst_caps_fixate(chosen);
}

void install_formats(GstBaseTransformClass *transform)
{
    GstElementClass *element = GST_ELEMENT_CLASS(transform);
    GstCaps *caps = gst_static_caps_get(&all);
    gst_element_class_add_pad_template(element, gst_pad_template_new("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
    gst_element_class_add_pad_template(element, gst_pad_template_new("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));
    gst_caps_unref(caps);
    transform->transform_caps = transform_caps;
    transform->fixate_caps = fixate_caps;
}
