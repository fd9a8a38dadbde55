using System.Text.Json.Serialization;

namespace AdaDeband.FFmpeg;

/// <summary>
/// What a part says of itself. It is stored as JSON, so a change that older readers would misread needs a new version.
/// </summary>
internal sealed record PartRecord
{
    public const int CurrentVersion = 1;

    public required int Version { get; init; }
    public required int Number { get; init; }
    public required int Count { get; init; }

    /// <summary>Where the source was, on the machine that made the part.</summary>
    public required string SourcePath { get; init; }

    public required SourceIdentity Source { get; init; }
    public required PartSettings Settings { get; init; }

    /// <inheritdoc cref="SegmentSpan.FirstFrame"/>
    public required long? FirstFrame { get; init; }

    /// <inheritdoc cref="SegmentSpan.NextFrame"/>
    public required long? NextFrame { get; init; }

    /// <summary>The unit of the times and durations, in seconds.</summary>
    public required Rational TimeBase { get; init; }

    /// <summary>When each packet is shown, as they are stored. The container's own times may be rounded or moved.</summary>
    public required IReadOnlyList<long> Times { get; init; }

    public required IReadOnlyList<long> Durations { get; init; }

    /// <summary>The SHA-256 of the file up to the record.</summary>
    public required string Checksum { get; init; }
}

[JsonSerializable(typeof(PartRecord))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, IgnoreReadOnlyProperties = true)]
internal sealed partial class PartJson : JsonSerializerContext;
