using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>Reads which DLLs a DLL needs. Windows says that one is missing, but not which.</summary>
internal static class DllImports
{
    /// <summary>The first that is neither in its folder nor known to the system, among all that it leads to.</summary>
    public static string? FindMissing(string dll) => FindMissing(dll, new(StringComparer.OrdinalIgnoreCase));

    private static string? FindMissing(string dll, HashSet<string> seen)
    {
        foreach (string name in Of(dll).Where(seen.Add))
        {
            string beside = Path.Join(Path.GetDirectoryName(dll), name);
            string? missing = File.Exists(beside) ? FindMissing(beside, seen) : NativeLibrary.TryLoad(name, out _) ? null : name;
            if (missing is not null) return missing;
        }

        return null;
    }

    private static List<string> Of(string dll)
    {
        // Of an IMAGE_IMPORT_DESCRIPTOR. The last of them is all zeros.
        const int NameOffset = 12, Size = 20;
        List<string> names = [];
        try
        {
            using var image = new PEReader(File.OpenRead(dll));
            int address = image.PEHeaders.PEHeader?.ImportTableDirectory.RelativeVirtualAddress ?? 0;
            for (; image.GetSectionData(address + NameOffset).GetReader().ReadInt32() is > 0 and int name; address += Size)
            {
                BlobReader text = image.GetSectionData(name).GetReader();
                names.Add(text.ReadUTF8(text.IndexOf(0)));
            }
        }
        catch (Exception error) when (error is BadImageFormatException || FileFailure.Is(error))
        {
            // What was read so far may still hold the answer.
        }

        return names;
    }
}
