using System.Globalization;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>What only an encoder library's own parameters can say: HDR10 data, what its header states, and to be quiet.</summary>
internal static unsafe partial class EncoderParameters
{
    private static readonly string[] Presets =
        ["ultrafast", "superfast", "veryfast", "faster", "fast", "medium", "slow", "slower", "veryslow", "placebo"];

    /// <summary>Puts ours before the user's, which so override them.</summary>
    public static void Apply(CodecContext encoder, PictureTraits traits, bool isPart, params string[] tuning)
    {
        var (option, display, light) = encoder.Codec.Name switch
        {
            "libx264" => ("x264-params", "mastering-display", "cll"),
            "libx265" => ("x265-params", "master-display", "max-cll"),
            "libsvtav1" => ("svtav1-params", "mastering-display", "content-light"),
            _ => default,
        };
        if (option is null || !encoder.Options.Has(option)) return;

        // x264 would print its own complaint beside ours.
        if (encoder.Codec.Name == "libx264" && encoder.Options.Get("preset") is { Length: > 1 } preset
            && !Presets.Contains(preset, StringComparer.OrdinalIgnoreCase))
        {
            throw new MediaOptionException($"-preset cannot be '{preset}'; libx264 has {string.Join(", ", Presets)}.");
        }

        List<string> parameters = [.. tuning];
        bool isSvt = encoder.Codec.Name == "libsvtav1";
        if (DescribeDisplay(traits.MasteringDisplay, inWholeUnits: !isSvt) is { } volume) parameters.Add($"{display}={volume}");
        if (traits.LightLevel is { } level) parameters.Add($"{light}={DescribeLight(level)}");

        // Otherwise x264's header states the clock's rate, such as 90,000, as the frame rate. The frames keep their own times.
        if (encoder.Codec.Name == "libx264") parameters.Add("force-cfr=1");
        if (!LibavLog.IsTalkative && encoder.Codec.Name == "libx265") parameters.Add("log-level=none");

        // x265's note of its settings names the machine's threads, and is part of the header.
        if (isPart && encoder.Codec.Name == "libx265") parameters.Add("info=0");
        if (!LibavLog.IsTalkative && isSvt) SilenceSvt();
        if (encoder.Options.Get(option) is { Length: > 0 } users) parameters.Add(users);
        if (parameters.Count > 0) encoder.Options.Set(option, string.Join(':', parameters));
    }

    // SMPTE ST 2086 counts chromaticity in 0.00002 and luminance in 0.0001 cd/m².
    private static string? DescribeDisplay(byte[]? metadata, bool inWholeUnits)
    {
        if (metadata is null) return null;
        fixed (byte* start = metadata)
        {
            nint display = (nint)start;
            string highest = Values("max_luminance", 10_000)[0], lowest = Values("min_luminance", 10_000)[0];

            // Newer decoders unset has_luminance for values that they doubt, but those are still the file's. x264 refuses
            // equal ones.
            if (highest == lowest) return null;
            var (rgb, white) = (Values("display_primaries", 50_000), Values("white_point", 50_000));
            return $"G({rgb[2]},{rgb[3]})B({rgb[4]},{rgb[5]})R({rgb[0]},{rgb[1]})WP({white[0]},{white[1]})L({highest},{lowest})";

            string[] Values(string field, int units) => Array.ConvertAll(
                Layout.Array<Rational>(display, $"AVMasteringDisplayMetadata.{field}").ToArray(),
                value => ((value.IsKnown ? value.ToDouble() : 0) * (inWholeUnits ? units : 1))
                    .ToString(inWholeUnits ? "0" : "0.#####", CultureInfo.InvariantCulture));
        }
    }

    private static string DescribeLight(byte[] metadata)
    {
        fixed (byte* light = metadata)
        {
            return $"{Layout.Field<uint>((nint)light, "AVContentLightMetadata.MaxCLL")}," +
                $"{Layout.Field<uint>((nint)light, "AVContentLightMetadata.MaxFALL")}";
        }
    }

    // .NET keeps its own copy of the environment, which native code does not see. So do both C runtimes of Windows.
    private static void SilenceSvt()
    {
        const string Name = "SVT_LOG";
        if (!OperatingSystem.IsWindows()) _ = SetEnvironment(Name, "0", overwrite: 0);
        else if (Environment.GetEnvironmentVariable(Name) is null) _ = (SetInUcrt(Name, "0"), SetInMsvcrt(Name, "0"));
    }

    [LibraryImport("ucrtbase", EntryPoint = "_putenv_s", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetInUcrt(string name, string value);

    [LibraryImport("msvcrt", EntryPoint = "_putenv_s", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetInMsvcrt(string name, string value);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnvironment(string name, string value, int overwrite);
}
