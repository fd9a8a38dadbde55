namespace AdaDeband.Planning;

/// <summary>What a <see cref="PlanePlan"/> depends on, beside the options.</summary>
internal readonly record struct PlaneShape(PlaneKind Kind, int SourceDepth, int Depth, ColorRange Range);
