/* Plays three frames through the GStreamer element. Before the second it changes a property, and before the third the caps.
 * For each it prints its time, its size, whether it still has its region of interest, and whether a sample changed. */
#include <gst/app/app.h>
#include <gst/video/video.h>
#include <stdio.h>

static void play(GstElement *source, GstElement *sink, guint width, guint height, GstClockTime time)
{
    /* The rows lie further apart than the caps imply. */
    const gsize offsets[GST_VIDEO_MAX_PLANES] = {0};
    const gint strides[GST_VIDEO_MAX_PLANES] = {(gint)width + 24};
    gsize size = (gsize)strides[0] * height;
    guint8 *samples = g_malloc(size);
    for (gsize index = 0; index < size; index++) samples[index] = (guint8)(40 + index % (gsize)strides[0] / 20);
    GstBuffer *buffer = gst_buffer_new_memdup(samples, size);
    gst_buffer_add_video_meta_full(buffer, 0, GST_VIDEO_FORMAT_GRAY8, width, height, 1, (gsize *)offsets, (gint *)strides);
    gst_buffer_add_video_region_of_interest_meta(buffer, "face", 1, 2, 3, 4);
    GST_BUFFER_PTS(buffer) = time;

    GstVideoInfo info;
    gst_video_info_set_format(&info, GST_VIDEO_FORMAT_GRAY8, width, height);
    GstCaps *caps = gst_video_info_to_caps(&info);
    gst_app_src_set_caps(GST_APP_SRC(source), caps);
    gst_app_src_push_buffer(GST_APP_SRC(source), buffer);

    GstSample *sample = gst_app_sink_try_pull_sample(GST_APP_SINK(sink), 30 * GST_SECOND);
    GstVideoFrame frame;
    if (!sample || !gst_video_info_from_caps(&info, gst_sample_get_caps(sample))) abort();
    if (!gst_video_frame_map(&frame, &info, gst_sample_get_buffer(sample), GST_MAP_READ)) abort();
    int largest = 0;
    for (gsize y = 0; y < height; y++) {
        const guint8 *row = (guint8 *)frame.data[0] + y * (gsize)GST_VIDEO_FRAME_PLANE_STRIDE(&frame, 0);
        for (gsize x = 0; x < width; x++) largest = MAX(largest, abs(row[x] - samples[x]));
    }

    printf("%d %dx%d %s %s\n", (int)GST_BUFFER_PTS(frame.buffer), info.width, info.height,
           gst_buffer_get_video_region_of_interest_meta(frame.buffer) ? "region" : "bare",
           largest == 0 ? "same" : largest <= 2 ? "debanded" : "wrong");
    gst_video_frame_unmap(&frame);
    gst_sample_unref(sample);
    gst_caps_unref(caps);
    g_free(samples);
}

int main(void)
{
    gst_init(NULL, NULL);
    GstElement *line = gst_parse_launch("appsrc name=in format=time ! adadeband name=filter ! appsink name=out sync=false", NULL);
    GstElement *source = gst_bin_get_by_name(GST_BIN(line), "in"), *sink = gst_bin_get_by_name(GST_BIN(line), "out");
    GstElement *filter = gst_bin_get_by_name(GST_BIN(line), "filter");
    gst_element_set_state(line, GST_STATE_PLAYING);
    play(source, sink, 96, 64, 7);
    g_object_set(filter, "strength", 0.0, NULL);
    play(source, sink, 96, 64, 8);
    g_object_set(filter, "strength", -1.0, NULL);
    play(source, sink, 201, 33, 9);
    gst_element_set_state(line, GST_STATE_NULL);
    return 0;
}
