namespace AdaDeband;

/// <summary>How much counts as banding: a number, or <see cref="Automatic"/>, which is also the default value.</summary>
public readonly record struct DebandStrength
{
    /// <summary>A fixed strength, or the automatic one for null and <see cref="DebandOptions.AutomaticStrength"/>.</summary>
    public DebandStrength(double? value) => Value = value == DebandOptions.AutomaticStrength ? null : value;

    /// <summary>The strength that is judged from each picture, and from place to place in it.</summary>
    public static DebandStrength Automatic => default;

    /// <summary>From 0 to <see cref="DebandOptions.MaxStrength"/>, or null if the strength is automatic.</summary>
    public double? Value { get; }

    /// <summary>A fixed strength.</summary>
    public static implicit operator DebandStrength(double value) => new(value);
}
