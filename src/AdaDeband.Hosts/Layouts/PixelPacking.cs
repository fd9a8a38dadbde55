using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace AdaDeband.Hosts;

/// <summary>
/// Moves samples between planes and a pixel format that interleaves or shifts them, by the format's descriptor. libswscale
/// goes through YUV for many such pairs, which changes samples.
/// </summary>
/// <param name="descriptor">An AVPixFmtDescriptor.</param>
internal readonly unsafe struct PixelPacking(nint descriptor)
{
    public string Name => new((sbyte*)Layout.Field<nint>(descriptor, "AVPixFmtDescriptor.name"));

    /// <summary>Whether it is one of the <c>yuvj</c> formats, whose name says that they have full range.</summary>
    public bool IsJpeg => Name.StartsWith("yuvj", StringComparison.Ordinal);

    /// <summary>They come as Y, U, V or as R, G, B, and then alpha.</summary>
    public int ComponentCount => Layout.Field<byte>(descriptor, "AVPixFmtDescriptor.nb_components");

    /// <summary>Whether every sample is a whole number of 8 to 16 bits that lies within two bytes.</summary>
    public bool IsPlain
    {
        get
        {
            bool isPlain = ComponentCount > 0 && !Has("PAL") && !Has("BITSTREAM") && !Has("FLOAT") && !Has("BAYER");
            for (int index = 0; index < ComponentCount; index++)
                isPlain &= this[index] is { Depth: >= 8 } component && component.Shift + component.Depth <= 16;
            return isPlain && !Name.StartsWith("xyz", StringComparison.Ordinal) && Name != "uyyvyy411";
        }
    }

    public Component this[int index]
    {
        get
        {
            nint entry = (nint)Unsafe.AsPointer(ref Layout.Field<byte>(descriptor, "AVPixFmtDescriptor.comp"))
                + index * Layout.Constant("sizeof(AVComponentDescriptor)");
            return new(Read("plane"), Read("step"), Read("offset"), Read("shift"), Read("depth"), Has("BE"));

            int Read(string field) => Layout.Field<int>(entry, $"AVComponentDescriptor.{field}");
        }
    }

    /// <summary>How often chroma's width and height are halved.</summary>
    public (int Across, int Down) ChromaShifts => (
        Layout.Field<byte>(descriptor, "AVPixFmtDescriptor.log2_chroma_w"),
        Layout.Field<byte>(descriptor, "AVPixFmtDescriptor.log2_chroma_h"));

    /// <summary>That of an AVPixelFormat.</summary>
    public static PixelPacking Of(int format) =>
        ((delegate* unmanaged<int, nint>)Layout.Function("avutil", "av_pix_fmt_desc_get"))(format) is not 0 and var found
            ? new(found)
            : throw new InvalidOperationException($"FFmpeg has no pixel format {format}.");

    /// <summary>Whether it has a flag such as <c>RGB</c>.</summary>
    public bool Has(string flag) =>
        (Layout.Field<long>(descriptor, "AVPixFmtDescriptor.flags") & Layout.Constant($"AV_PIX_FMT_FLAG_{flag}")) != 0;

    /// <summary>Where the samples of one component lie, in the terms of AVComponentDescriptor.</summary>
    public readonly record struct Component(int Plane, int Step, int Offset, int Shift, int Depth, bool IsBigEndian)
    {
        /// <summary>Whether its plane is laid out as a <see cref="AdaDeband.Plane"/> is.</summary>
        public bool IsAlone => Step == (Depth > 8 ? 2 : 1) && Shift == 0 && !IsBigEndian;

        /// <summary>Whether no other component shares its two bytes, so that packing clears the bits that are left.</summary>
        public bool OwnsWord { get; init; }

        private static int Lanes => Vector<ushort>.Count;

        /// <summary>Copies the component out of its plane, which starts at <paramref name="start"/>.</summary>
        public void Unpack(nint start, int strideInBytes, Plane destination)
        {
            for (int y = 0, mask = (1 << Depth) - 1; y < destination.Height; y++)
            {
                byte* sample = (byte*)start + (nint)y * strideInBytes + Offset;
                if (Depth == 8)
                {
                    foreach (ref byte value in destination.Row(y)) value = *Next(ref sample);
                    continue;
                }

                Span<ushort> row = destination.DeepRow(y);
                for (; FillsVector(row.Length); row = row[Lanes..], sample += Lanes * Step)
                    (Vector.Load((ushort*)sample) >> Shift & Vector.Create((ushort)mask)).CopyTo(row);
                foreach (ref ushort value in row) value = (ushort)(Word(Next(ref sample)) >> Shift & mask);
            }
        }

        /// <summary>Copies the component into its plane, and leaves the bits of the others as they are.</summary>
        public void Pack(ReadOnlyPlane source, nint start, int strideInBytes)
        {
            for (int y = 0, others = OwnsWord ? 0 : ~((1 << Depth) - 1 << Shift); y < source.Height; y++)
            {
                byte* sample = (byte*)start + (nint)y * strideInBytes + Offset;
                if (Depth == 8)
                {
                    foreach (byte value in source.Row(y)) *Next(ref sample) = value;
                    continue;
                }

                ReadOnlySpan<ushort> row = source.DeepRow(y);
                for (; FillsVector(row.Length); row = row[Lanes..], sample += Lanes * Step)
                {
                    Vector<ushort> kept = Vector.Load((ushort*)sample) & Vector.Create((ushort)others);
                    (kept | Vector.Create(row) << Shift).Store((ushort*)sample);
                }

                foreach (ushort value in row)
                {
                    ushort word = (ushort)(Word(sample) & others | value << Shift);
                    *(ushort*)Next(ref sample) = IsBigEndian ? BinaryPrimitives.ReverseEndianness(word) : word;
                }
            }
        }

        // P010's luma is only shifted.
        private bool FillsVector(int samplesLeft) => Step == 2 && !IsBigEndian && samplesLeft >= Lanes;

        private byte* Next(ref byte* sample) => (sample += Step) - Step;

        private ushort Word(byte* at) => IsBigEndian ? BinaryPrimitives.ReverseEndianness(*(ushort*)at) : *(ushort*)at;
    }
}
