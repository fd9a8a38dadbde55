using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary><c>--output-dir</c>: many inputs, each into a file of its own name. A failure stops only its own file.</summary>
internal sealed class Batch
{
    private readonly string _folder;
    private readonly CommandContext _context;
    private readonly (string Input, string Output)[] _files;

    /// <exception cref="UsageException">There is no input, or two files would collide.</exception>
    public Batch(string folder, List<string> names, CommandContext context)
    {
        if (folder == "" || names.Count == 0) throw new UsageException("The usage is adadeband --output-dir FOLDER INPUT...");
        if (Disk.IsFile(folder)) throw new UsageException($"'{folder}' is a file; give --output-dir a folder.");
        (_folder, _context) = (folder, context);
        IEnumerable<string> inputs = names.SelectMany(MediaName.ResolveAll).SelectMany(Expand);
        _files = [.. inputs.Select(input => (input, Path.Join(folder, Path.GetFileName(input))))];
        if (_files.Length == 0) throw new UsageException("The inputs hold no files, apart from those in the output's folder.");
        RefuseCollisions();
    }

    /// <summary>Debands one file, and tells of its progress.</summary>
    public delegate void Job(string input, string output, IProgress<PipelineProgress>? progress);

    public (string Input, string Output) First => _files[0];

    public static Option<string> CreateOption() => new("--output-dir")
    {
        HelpName = "FOLDER",
        Description = "Takes many inputs, and writes each under its own name into this folder. Without -y, skips those done.",
    };

    /// <summary>Returns the exit code.</summary>
    public int Run(Job job, bool overwrites, bool showsProgress)
    {
        Disk.CreateFolder(_folder);
        (string Input, string Output)[] due = Array.FindAll(_files, file => overwrites || !IsDone(file.Output));
        long[] sizes = Array.ConvertAll(due, file => 1 + (File.Exists(file.Input) ? new FileInfo(file.Input).Length : 0));
        long total = sizes.Sum(), done = 0;
        int failed = 0;
        using (ProgressBar? bar = showsProgress ? ProgressBar.OnTerminal(_context.Terminal) : null)
        {
            for (int index = 0; index < due.Length; done += sizes[index++])
            {
                string activity = $"file {index + 1} of {due.Length}";
                if (!TryRun(job, due[index], bar is null ? null : new Share(bar, activity, done, sizes[index], total))) failed++;
            }
        }

        int skipped = _files.Length - due.Length;
        _context.Terminal.Write(
            failed > 0 ? Verbosity.Error : Verbosity.Info,
            $"{Figures.Count(due.Length - failed, "file")} written to '{_folder}', {failed} failed" +
            (skipped > 0 ? $", {skipped} there already; -y does those again." : "."));
        return failed > 0 ? 1 : 0;
    }

    private static bool IsDone(string output) => Disk.IsFile(output) && !UnfinishedPlaylist.Is(output);

    private IEnumerable<string> Expand(string name)
    {
        if (name == MediaFile.Standard || MediaName.IsUrl(name))
            throw new UsageException("--output-dir names each output after its input, so the inputs must be files.");
        if (!Disk.IsFolder(name)) return [name];

        // A second run of the same pattern finds the first one's folder.
        return FileStatus.IdentityOf(name).Equals(FileStatus.IdentityOf(_folder))
            ? []
            : Disk.FilesIn(name).Where(file => !Disk.IsHidden(file)).Order(StringComparer.Ordinal);
    }

    private void RefuseCollisions()
    {
        Dictionary<string, string> byName = new(OperatingSystem.IsLinux() ? null : StringComparer.OrdinalIgnoreCase);
        HashSet<FileStatus> inputs = [.. _files.Select(file => FileStatus.Of(file.Input)).OfType<FileStatus>()];
        foreach (var (input, output) in _files)
        {
            if (!byName.TryAdd(output, input))
            {
                throw new UsageException(
                    $"'{byName[output]}' and '{input}' would both become '{output}'; give each an --output-dir of its own.");
            }

            if (FileStatus.Of(output) is { } status ? inputs.Contains(status) : FileStatus.AreOneFile(input, output))
                throw new UsageException($"'{output}' is an input, which is never overwritten; name another folder.");
        }
    }

    private bool TryRun(Job job, (string Input, string Output) file, IProgress<PipelineProgress>? progress)
    {
        _context.Terminal.Subject = file.Input;
        try
        {
            job(file.Input, file.Output, progress);
            return true;
        }
        catch (DamagedInputException damage) when (Disk.IsFile(file.Output))
        {
            // What it gave is kept, but under its own name the next run would take it for done.
            string salvage = file.Output;
            do salvage = Path.ChangeExtension(salvage, $".damaged{Path.GetExtension(salvage)}");
            while (Array.Exists(_files, other => other.Output == salvage));
            Disk.Move(file.Output, salvage);
            _context.Terminal.Error($"{damage.Message} What could be read is in '{salvage}'.");
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            _context.Terminal.Error(Failure.Describe(error));
        }
        finally
        {
            _context.Terminal.Subject = null;
        }

        return false;
    }

    /// <summary>Files count by their size.</summary>
    private sealed class Share(ProgressBar bar, string activity, long before, long size, long total) : IProgress<PipelineProgress>
    {
        public void Report(PipelineProgress value) => bar.Report((before + size * (value.Fraction ?? 0)) / total, activity);
    }
}
