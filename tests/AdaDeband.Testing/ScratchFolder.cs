namespace AdaDeband.Testing;

/// <summary>A temporary folder that is deleted with all that it holds.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("adadeband-").FullName;

    /// <summary>The names of the entries in the folder, in order.</summary>
    public string[] Names => [.. new DirectoryInfo(Root).GetFileSystemInfos().Select(entry => entry.Name).Order()];

    /// <summary>The full path of an entry, which need not exist.</summary>
    public string this[string name] => Path.Join(Root, name);

    /// <summary>Writes a file, and returns its path.</summary>
    public string Write(string name, ReadOnlySpan<byte> content)
    {
        File.WriteAllBytes(this[name], content);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
