using System.Reflection;

namespace AdaDeband.Cli;

/// <summary>Which adadeband this is.</summary>
internal static class Release
{
    public static string Version =>
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];
}
