/* Prints where one FFmpeg version keeps the fields that we use, and what its constants are.
 * A line is "NAME VALUE" for a constant, or "STRUCT.FIELD OFFSET SIZE" for a field. Run it through native/probe. */
#include <stddef.h>
#include <stdio.h>

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/mastering_display_metadata.h>
#include <libavutil/opt.h>
#include <libavutil/pixdesc.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>

/* NOLINTNEXTLINE(bugprone-sizeof-expression): the size of a field is meant, even of a pointer. */
#define FIELD_AS(type, field, name) printf(#type "." #name " %zu %zu\n", offsetof(type, field), sizeof(((type *)0)->field))
#define FIELD(type, field) FIELD_AS(type, field, field)
#define SIZE(type) printf("sizeof(" #type ") %zu\n", sizeof(type))
#define CONSTANT(name) printf(#name " %lld\n", (long long)(name))

static void versions(void)
{
    puts("LAYOUT_FORMAT 2");
    CONSTANT(LIBAVUTIL_VERSION_MAJOR); CONSTANT(LIBAVUTIL_VERSION_MINOR);
    CONSTANT(LIBSWRESAMPLE_VERSION_MAJOR); CONSTANT(LIBSWRESAMPLE_VERSION_MINOR);
    CONSTANT(LIBSWSCALE_VERSION_MAJOR); CONSTANT(LIBSWSCALE_VERSION_MINOR);
    CONSTANT(LIBAVCODEC_VERSION_MAJOR); CONSTANT(LIBAVCODEC_VERSION_MINOR);
    CONSTANT(LIBAVFORMAT_VERSION_MAJOR); CONSTANT(LIBAVFORMAT_VERSION_MINOR);
}

static void frames(void)
{
    FIELD(AVFrame, data); FIELD(AVFrame, linesize); FIELD(AVFrame, extended_data); FIELD(AVFrame, buf);
    FIELD(AVFrame, width); FIELD(AVFrame, height); FIELD(AVFrame, format); FIELD(AVFrame, nb_samples);
    FIELD(AVFrame, sample_rate); FIELD(AVFrame, ch_layout); FIELD(AVFrame, pts); FIELD(AVFrame, best_effort_timestamp);
    FIELD(AVFrame, quality); FIELD(AVFrame, flags); FIELD(AVFrame, decode_error_flags); FIELD(AVFrame, sample_aspect_ratio);
    FIELD(AVFrame, color_range); FIELD(AVFrame, color_primaries); FIELD(AVFrame, color_trc); FIELD(AVFrame, colorspace);
    FIELD(AVFrame, chroma_location);
#if LIBAVUTIL_VERSION_MAJOR < 58
    FIELD_AS(AVFrame, pkt_duration, duration);
#else
    FIELD(AVFrame, duration);
#endif
#if LIBAVUTIL_VERSION_MAJOR < 59
    FIELD(AVFrame, interlaced_frame); FIELD(AVFrame, top_field_first);
#else
    CONSTANT(AV_FRAME_FLAG_INTERLACED); CONSTANT(AV_FRAME_FLAG_TOP_FIELD_FIRST);
#endif
    FIELD(AVFrameSideData, data); FIELD(AVFrameSideData, size);
    CONSTANT(AV_FRAME_FLAG_CORRUPT); CONSTANT(AV_FRAME_DATA_A53_CC); CONSTANT(AV_FRAME_DATA_MASTERING_DISPLAY_METADATA);
    CONSTANT(AV_FRAME_DATA_CONTENT_LIGHT_LEVEL); CONSTANT(AV_FRAME_DATA_DYNAMIC_HDR_PLUS);
    CONSTANT(AV_FRAME_DATA_DYNAMIC_HDR_VIVID); CONSTANT(AV_FRAME_DATA_DOVI_RPU_BUFFER);
    CONSTANT(AV_FRAME_DATA_DOVI_METADATA); CONSTANT(AV_FRAME_DATA_DISPLAYMATRIX); CONSTANT(AV_FRAME_DATA_ICC_PROFILE);
    FIELD(AVMasteringDisplayMetadata, display_primaries); FIELD(AVMasteringDisplayMetadata, white_point);
    FIELD(AVMasteringDisplayMetadata, min_luminance); FIELD(AVMasteringDisplayMetadata, max_luminance);
    FIELD(AVContentLightMetadata, MaxCLL); FIELD(AVContentLightMetadata, MaxFALL);
    FIELD(AVPixFmtDescriptor, nb_components); FIELD(AVPixFmtDescriptor, log2_chroma_w);
    FIELD(AVPixFmtDescriptor, log2_chroma_h); FIELD(AVPixFmtDescriptor, flags);
    FIELD_AS(AVPixFmtDescriptor, comp[0].depth, depth);
    CONSTANT(AV_PIX_FMT_FLAG_RGB); CONSTANT(AV_PIX_FMT_FLAG_PAL); CONSTANT(AV_PIX_FMT_FLAG_ALPHA);
    CONSTANT(AV_PIX_FMT_FLAG_BE); CONSTANT(AV_PIX_FMT_FLAG_BITSTREAM); CONSTANT(AV_PIX_FMT_FLAG_FLOAT);
    CONSTANT(AV_PIX_FMT_FLAG_BAYER); CONSTANT(AV_PIX_FMT_FLAG_HWACCEL);
    FIELD(AVPixFmtDescriptor, name); FIELD(AVPixFmtDescriptor, comp); SIZE(AVComponentDescriptor);
    FIELD(AVComponentDescriptor, plane); FIELD(AVComponentDescriptor, step); FIELD(AVComponentDescriptor, offset);
    FIELD(AVComponentDescriptor, shift); FIELD(AVComponentDescriptor, depth);
    FIELD(AVChannelLayout, nb_channels);
}

static void packets(void)
{
    FIELD(AVPacket, pts); FIELD(AVPacket, dts); FIELD(AVPacket, duration); FIELD(AVPacket, data); FIELD(AVPacket, size);
    FIELD(AVPacket, stream_index); FIELD(AVPacket, flags); FIELD(AVPacket, pos);
    FIELD(AVPacketSideData, data); FIELD(AVPacketSideData, size); FIELD(AVPacketSideData, type); SIZE(AVPacketSideData);
    CONSTANT(AV_PKT_FLAG_KEY); CONSTANT(AV_PKT_FLAG_DISCARD); CONSTANT(AV_PKT_DATA_NEW_EXTRADATA);
    CONSTANT(AV_PKT_DATA_DISPLAYMATRIX); CONSTANT(AV_PKT_DATA_STEREO3D); CONSTANT(AV_PKT_DATA_SPHERICAL);
    CONSTANT(AV_PKT_DATA_ICC_PROFILE); CONSTANT(AV_PKT_DATA_MASTERING_DISPLAY_METADATA);
    CONSTANT(AV_PKT_DATA_CONTENT_LIGHT_LEVEL); CONSTANT(AV_INPUT_BUFFER_PADDING_SIZE);
}

static void codecs(void)
{
    FIELD(AVCodec, name); FIELD(AVCodec, type); FIELD(AVCodec, id);
#if LIBAVCODEC_VERSION_MAJOR < 62
    FIELD(AVCodec, pix_fmts); FIELD(AVCodec, sample_fmts); FIELD(AVCodec, supported_samplerates);
#else
    CONSTANT(AV_CODEC_CONFIG_PIX_FORMAT); CONSTANT(AV_CODEC_CONFIG_SAMPLE_FORMAT); CONSTANT(AV_CODEC_CONFIG_SAMPLE_RATE);
#endif
    FIELD(AVCodecContext, opaque); FIELD(AVCodecContext, codec); FIELD(AVBufferRef, data);
    FIELD(AVCodecContext, time_base); FIELD(AVCodecContext, pkt_timebase); FIELD(AVCodecContext, framerate);
    FIELD(AVCodecContext, width); FIELD(AVCodecContext, height); FIELD(AVCodecContext, pix_fmt);
    FIELD(AVCodecContext, sample_aspect_ratio); FIELD(AVCodecContext, field_order); FIELD(AVCodecContext, color_range);
    FIELD(AVCodecContext, color_primaries); FIELD(AVCodecContext, color_trc); FIELD(AVCodecContext, colorspace);
    FIELD(AVCodecContext, chroma_sample_location); FIELD(AVCodecContext, sample_fmt); FIELD(AVCodecContext, sample_rate);
    FIELD(AVCodecContext, ch_layout); FIELD(AVCodecContext, frame_size); FIELD(AVCodecContext, bit_rate);
    FIELD(AVCodecContext, global_quality); FIELD(AVCodecContext, subtitle_header);
    FIELD(AVCodecContext, subtitle_header_size);
    FIELD(AVCodecParameters, codec_type); FIELD(AVCodecParameters, codec_id); FIELD(AVCodecParameters, codec_tag);
    FIELD(AVCodecParameters, extradata); FIELD(AVCodecParameters, extradata_size); FIELD(AVCodecParameters, format);
    FIELD(AVCodecParameters, width); FIELD(AVCodecParameters, height); FIELD(AVCodecParameters, sample_aspect_ratio);
    FIELD(AVCodecParameters, field_order); FIELD(AVCodecParameters, sample_rate); FIELD(AVCodecParameters, ch_layout);
    FIELD(AVCodecParameters, initial_padding); FIELD(AVCodecParameters, profile);
    FIELD(AVCodecDescriptor, id); FIELD(AVCodecDescriptor, props);
    FIELD(AVSubtitle, start_display_time); FIELD(AVSubtitle, end_display_time); FIELD(AVSubtitle, num_rects);
    SIZE(AVSubtitle);
    CONSTANT(AV_CODEC_PROP_LOSSY);
    CONSTANT(AV_CODEC_PROP_LOSSLESS); CONSTANT(AV_CODEC_PROP_TEXT_SUB); CONSTANT(FF_QP2LAMBDA);
    CONSTANT(AV_FIELD_PROGRESSIVE); CONSTANT(AV_FIELD_TT); CONSTANT(AV_FIELD_BB); CONSTANT(AV_FIELD_TB);
    CONSTANT(AV_FIELD_BT);
}

static void containers(void)
{
    FIELD(AVFormatContext, iformat); FIELD(AVFormatContext, pb);
    FIELD(AVFormatContext, nb_streams); FIELD(AVFormatContext, streams); FIELD(AVFormatContext, start_time);
    FIELD(AVFormatContext, duration); FIELD(AVFormatContext, nb_chapters); FIELD(AVFormatContext, chapters);
    FIELD(AVFormatContext, metadata); FIELD(AVFormatContext, interrupt_callback);
    FIELD(AVFormatContext, io_open); FIELD(AVFormatContext, opaque);
    FIELD(AVStream, index); FIELD(AVStream, codecpar); FIELD(AVStream, time_base); FIELD(AVStream, start_time);
    FIELD(AVStream, duration); FIELD(AVStream, nb_frames); FIELD(AVStream, disposition);
    FIELD(AVStream, sample_aspect_ratio); FIELD(AVStream, metadata); FIELD(AVStream, avg_frame_rate);
    FIELD(AVStream, attached_pic);
#if LIBAVFORMAT_VERSION_MAJOR < 61
    FIELD(AVStream, side_data); FIELD(AVStream, nb_side_data);
#else
    FIELD(AVCodecParameters, coded_side_data); FIELD(AVCodecParameters, nb_coded_side_data);
#endif
    FIELD(AVChapter, id); FIELD(AVChapter, time_base); FIELD(AVChapter, start); FIELD(AVChapter, end);
    FIELD(AVChapter, metadata); SIZE(AVChapter);
    FIELD(AVInputFormat, name); FIELD(AVInputFormat, flags);
    FIELD(AVOutputFormat, name); FIELD(AVOutputFormat, flags);
    FIELD(AVOutputFormat, audio_codec);
    FIELD(AVIOContext, buffer); FIELD(AVIOContext, seekable);
    FIELD(AVDictionaryEntry, key); FIELD(AVDictionaryEntry, value);
    /* A bit field, which follows the timestamp. */
    printf("AVIndexEntry.flags %zu %zu\n", offsetof(AVIndexEntry, timestamp) + sizeof(int64_t), sizeof(int));
    CONSTANT(AVINDEX_DISCARD_FRAME); CONSTANT(AVFMT_NOTIMESTAMPS);
    CONSTANT(AVFMT_NOFILE); CONSTANT(AVFMT_GLOBALHEADER); CONSTANT(AVFMT_TS_DISCONT);
    CONSTANT(AVFMT_TS_NONSTRICT); CONSTANT(AV_DISPOSITION_DEFAULT); CONSTANT(AV_DISPOSITION_ATTACHED_PIC);
}

int main(void)
{
    versions();
    frames();
    packets();
    codecs();
    containers();
    return 0;
}
