using System.Text.Json.Serialization;

namespace AdaDeband.FFmpeg;

/// <summary>
/// What a part says of itself. It is stored as JSON, so a change that older readers would misread needs a new version.
/// </summary>
internal sealed record PartRecord
{
    /// <summary>Version 2 adds <see cref="IsUpright"/>. A part that does not need it is still written as version 1.</summary>
    public const int LatestVersion = 2;

    public required int Version { get; init; }
    public required int Number { get; init; }
    public required int Count { get; init; }

    /// <summary>Where the source was, on the machine that made the part.</summary>
    public required string SourcePath { get; init; }

    public required SourceIdentity Source { get; init; }
    public required PartSettings Settings { get; init; }

    /// <inheritdoc cref="PartSpan.FirstFrame"/>
    public required long? FirstFrame { get; init; }

    /// <inheritdoc cref="PartSpan.NextFrame"/>
    public required long? NextFrame { get; init; }

    /// <summary>The unit of the times and durations, in seconds.</summary>
    public required Rational TimeBase { get; init; }

    /// <summary>When each packet is shown, as they are stored. The container's own times may be rounded or moved.</summary>
    public required IReadOnlyList<long> Times { get; init; }

    public required IReadOnlyList<long> Durations { get; init; }

    /// <summary>Whether its pixels were turned, so that the source's rotation no longer applies.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsUpright { get; init; }

    /// <summary>The SHA-256 of the file up to the record.</summary>
    public required string Checksum { get; init; }

    /// <summary>Whether its values are possible. The reader of JSON lets nulls into lists.</summary>
    public bool IsSound => TimeBase.IsKnown && Number > 0 && Number <= Count && Times.Count == Durations.Count
        && !SourcePath.Contains('\0')
        && Settings.InputOptions.Concat(Settings.EncoderOptions).Concat(Settings.OtherOptions).All(option => option is not null);
}

[JsonSerializable(typeof(PartRecord))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, IgnoreReadOnlyProperties = true)]
internal sealed partial class PartJson : JsonSerializerContext;
