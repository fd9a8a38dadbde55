using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Moves samples between planes and a pixel format that interleaves or shifts them, by the format's descriptor. libswscale
/// goes through YUV for many such pairs, which changes samples.
/// </summary>
/// <param name="descriptor">An AVPixFmtDescriptor.</param>
internal readonly unsafe struct PixelPacking(nint descriptor)
{
    public string Name => new((sbyte*)Layout.Field<nint>(descriptor, "AVPixFmtDescriptor.name"));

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

    /// <summary>Whether it has a flag such as <c>RGB</c>.</summary>
    public bool Has(string flag) =>
        (Layout.Field<long>(descriptor, "AVPixFmtDescriptor.flags") & Layout.Constant($"AV_PIX_FMT_FLAG_{flag}")) != 0;

    /// <summary>Where the samples of one component lie, in the terms of AVComponentDescriptor.</summary>
    public readonly record struct Component(int Plane, int Step, int Offset, int Shift, int Depth, bool IsBigEndian)
    {
        /// <summary>Whether its plane is laid out as a <see cref="AdaDeband.Plane"/> is.</summary>
        public bool IsAlone => Step == (Depth > 8 ? 2 : 1) && Shift == 0 && !IsBigEndian;

        /// <summary>Copies the component out of its plane, which starts at <paramref name="start"/>.</summary>
        public void Unpack(nint start, int strideInBytes, Plane destination)
        {
            for (int y = 0, mask = (1 << Depth) - 1; y < destination.Height; y++)
            {
                byte* sample = (byte*)start + (nint)y * strideInBytes + Offset;
                if (Depth == 8)
                    foreach (ref byte value in destination.Row(y)) value = *Next(ref sample);
                else
                    foreach (ref ushort value in destination.DeepRow(y)) value = (ushort)(Word(Next(ref sample)) >> Shift & mask);
            }
        }

        /// <summary>Copies the component into its plane, and leaves the bits of the others as they are.</summary>
        public void Pack(ReadOnlyPlane source, nint start, int strideInBytes)
        {
            for (int y = 0, others = ~((1 << Depth) - 1 << Shift); y < source.Height; y++)
            {
                byte* sample = (byte*)start + (nint)y * strideInBytes + Offset;
                if (Depth == 8)
                {
                    foreach (byte value in source.Row(y)) *Next(ref sample) = value;
                    continue;
                }

                foreach (ushort value in source.DeepRow(y))
                {
                    ushort word = (ushort)(Word(sample) & others | value << Shift);
                    *(ushort*)Next(ref sample) = IsBigEndian ? BinaryPrimitives.ReverseEndianness(word) : word;
                }
            }
        }

        private byte* Next(ref byte* sample) => (sample += Step) - Step;

        private ushort Word(byte* at) => IsBigEndian ? BinaryPrimitives.ReverseEndianness(*(ushort*)at) : *(ushort*)at;
    }
}
