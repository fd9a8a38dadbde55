namespace AdaDeband;

/// <summary>The one walk over a picture's planes and fields, so that every host gets the same bytes.</summary>
internal static class WholePicture
{
    public static void ProcessPicture<T>(
        this Debander debander, T picture, ColorRange range, bool isInterlaced, bool isLinear = false)
        where T : IPicturePair
    {
        // The two fields are moments apart, so smoothing across them would smear whatever moves.
        for (int field = 0; field < (isInterlaced ? 2 : 1); field++)
        {
            for (int plane = 0; plane < picture.PlaneCount; plane++)
            {
                PlaneKind kind = picture.KindOf(plane);
                if (!picture.Wants(plane)) continue;
                if (kind == PlaneKind.Luma && isLinear)
                    debander.InLinearLight.Process(From(plane, field), To(plane, field), range);
                else if (kind != PlaneKind.Chroma) debander.Process(From(plane, field), To(plane, field), kind, range);
                else if (plane == 1) FilterChroma(field);
            }
        }

        void FilterChroma(int field)
        {
            // A field of 4:2:0 can have a last row of luma whose chroma lies in the other field.
            ReadOnlyPlane luma = From(0, field), blue = From(1, field);
            bool followsLuma = picture.Wants(0) && !isLinear && luma.Height <= 2 * blue.Height;
            luma = luma.Crop(0, 0, luma.Width, Math.Min(luma.Height, 2 * blue.Height));
            debander.FilterChroma(luma, blue, From(2, field), To(1, field), To(2, field), range, followsLuma);
        }

        ReadOnlyPlane From(int plane, int field) => isInterlaced ? picture.Source(plane).Field(field) : picture.Source(plane);

        Plane To(int plane, int field) => isInterlaced ? picture.Result(plane).Field(field) : picture.Result(plane);
    }
}
