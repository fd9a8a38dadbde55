using System.CommandLine;
using System.Text;

namespace AdaDeband.Cli;

/// <summary><c>adadeband shader [options] [FILE]</c>.</summary>
internal static class ShaderCommand
{
    public const string Name = "shader", Usage = "[options] [FILE]";

    /// <summary>Advice for an ffmpeg that the filter cannot enter.</summary>
    public const string InFFmpeg =
        "run adadeband shader adadeband.glsl and give ffmpeg -vf libplacebo=custom_shader_path=adadeband.glsl";

    public static Command Create(CommandContext context)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The shader, such as adadeband.glsl; stdout by default.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<string>[] rows = Array.ConvertAll(["strength", "max-strength", "planes", "show"], Row);
        Option<int?> depth = Parsing.Number(
            "--depth", "N", "The bits that the result is shown or stored with, which set the noise; 8 by default.", 8, 16);
        var overwrite = new Option<bool>("-y") { Description = "Overwrite any file.", Arity = ArgumentArity.Zero };
        var command = new Command(Name, "Writes the filter as a shader for mpv, other players and ffmpeg's libplacebo filter.")
        {
            file, depth, overwrite,
        };
        foreach (Option<string> row in rows) command.Add(row);
        command.SetAction(result =>
        {
            DebandOptions options = FilterOptions.Given(result, rows, GivenOptions.None.With("planes", "yuv")).Read().Filter;
            if (options.View == DebandView.Matte) throw new UsageException("A shader has no matte; give --show mask or split.");
            var guard = new OverwriteGuard(result.GetValue(overwrite) ? Overwriting.Always : Overwriting.Ask, context);
            string shader = UserShader.Of(options, result.GetValue(depth) ?? 8);
            Write(result.GetValue(file) ?? MediaFile.Standard, shader, guard, context);
        });
        return command;
    }

    private static Option<string> Row(string name)
    {
        Option<string> option = FilterOptions.Create(OptionTable.Named(name));
        if (name == "planes") option.Description = "yuv, the default, debands coloured bands too; y is lighter on the GPU.";
        if (name == "show") (option.HelpName, option.Description) = ("mask|split", "What is banded, or before beside after.");
        return option;
    }

    private static void Write(string path, string shader, OverwriteGuard guard, CommandContext context)
    {
        if (path is [] or ['-', _, ..])
            throw new UsageException($"'{path}' is neither a file nor an option of shader; see adadeband shader --help.");
        guard.Check(path, isExpendable: OverwriteGuard.IsEmptyOrStartsWith(path, UserShader.Opening));
        using PendingFile? file = path == MediaFile.Standard ? null : new(path);
        try
        {
            using Stream stream = MediaFile.OpenWrite(file?.WritePath ?? path, context.Cancellation);
            stream.Write(Encoding.UTF8.GetBytes(shader));
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(MediaFile.NameOf(path, FileAccess.Write), error);
        }

        file?.Commit();
    }
}
