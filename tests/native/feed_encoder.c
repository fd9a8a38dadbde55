/* Stands in for ffmpeg, and looks at the frame that an encoder gets. For each plane, it prints whether a sample changed, and
 * whether the buffer of the same number starts with it, which V4L2's encoders take for granted. */
#include <libavcodec/avcodec.h>
#include <stdio.h>

enum { SIDE = 128, PLANES = 3 };

int main(void)
{
    /* adadeband knows ffmpeg by these words. */
    (void)fputs("Press [q] to stop\n", stderr);
    AVCodecContext *encoder = avcodec_alloc_context3(avcodec_find_encoder_by_name("wrapped_avframe"));
    AVFrame *frame = av_frame_alloc();
    AVPacket *packet = av_packet_alloc();
    encoder->width = encoder->height = frame->width = frame->height = SIDE;
    encoder->pix_fmt = frame->format = AV_PIX_FMT_YUV444P;
    encoder->time_base = (AVRational){1, 25};
    for (int plane = 0; plane < PLANES; plane++) {
        frame->buf[plane] = av_buffer_alloc((size_t)SIDE * SIDE);
        frame->data[plane] = frame->buf[plane]->data;
        frame->linesize[plane] = SIDE;
        for (int at = 0; at < SIDE * SIDE; at++) frame->data[plane][at] = (uint8_t)(100 + at % SIDE / 20);
    }

    if (avcodec_open2(encoder, NULL, NULL) || avcodec_send_frame(encoder, frame) || avcodec_receive_packet(encoder, packet))
        return 1;
    const AVFrame *got = (const AVFrame *)packet->data;
    for (int plane = 0; plane < PLANES; plane++) {
        printf("%s %s\n", memcmp(got->data[plane], frame->data[plane], (size_t)SIDE * SIDE) ? "debanded" : "same",
               got->buf[plane]->data == got->data[plane] ? "in its buffer" : "elsewhere");
    }

    return 0;
}
