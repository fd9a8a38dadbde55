using System.Text.RegularExpressions;
using AdaDeband.Reconstruction;

namespace AdaDeband.Cli.Tests;

public sealed class ShaderCommandTests : CommandTest
{
    [Fact]
    public void The_shader_goes_to_stdout_or_a_file_and_needs_no_FFmpeg()
    {
        Variables["ADADEBAND_FFMPEG"] = Folder.Root;
        string shader = Run("shader").Expect().Text;
        Run("shader a.glsl").Expect();

        Assert.Equal(shader, File.ReadAllText(Folder["a.glsl"]));
        Assert.InRange(Regex.Count(shader, "^//!HOOK ", RegexOptions.Multiline), 1, 35);
        Assert.Contains("//!HOOK CHROMA", shader);
        Assert.DoesNotMatch("//!(PARAM|COMPUTE)", shader);
        Assert.DoesNotContain("//!HOOK CHROMA", Run("shader --planes y").Expect().Text);
    }

    [Fact]
    public void It_replaces_an_earlier_shader_but_no_other_file()
    {
        Run("shader --planes y a.glsl").Expect();
        Run("shader a.glsl").Expect();
        AssertRefused(Run("shader in.y4m"), 1, "already exists");

        Assert.Contains("//!HOOK CHROMA", File.ReadAllText(Folder["a.glsl"]));
        Assert.Equal(Clip.ToBytes(), File.ReadAllBytes(Folder["in.y4m"]));
    }

    [Theory]
    [InlineData("--show matte", 2, "no matte")]
    [InlineData("--strength 9", 2, "--strength")]
    [InlineData("--grain", 2, "--grain")]
    [InlineData("absent/a.glsl", 1, "folder does not exist")]
    public void What_it_cannot_do_is_refused(string arguments, int exitCode, string cause) =>
        AssertRefused(Run($"shader {arguments}"), exitCode, cause);

    [Fact]
    public void Each_fitted_constant_reaches_the_shader()
    {
        string released = UserShader.Of(new(), 8);
        Assert.All(typeof(Fit).GetProperties().Where(property => property.PropertyType == typeof(float)), constant =>
        {
            var refitted = new Fit();
            constant.SetValue(refitted, (float)constant.GetValue(refitted)! + 0.01f);
            Assert.NotEqual(released, UserShader.Of(new() { Fit = refitted }, 8));
        });
    }

    [Theory]
    [InlineData("330 core")]
    [InlineData("300 es")]
    public void Glslang_accepts_every_pass(string version)
    {
        string[] passes =
        [
            .. ((string[])["shader", "shader --show mask"])
                .SelectMany(line => Run(line).Expect().Text.Split("//!TEXTURE")[0].Split("//!HOOK ")[1..]),
        ];
        for (int index = 0; index < passes.Length; index++)
        {
            // What a host declares for each texture that is bound.
            var textures = Regex.Matches(passes[index], @"//!BIND (\w+)").Select(match => match.Groups[1].Value).Select(name =>
                name == "ADA_NOISE" ? "uniform sampler2D ADA_NOISE;" : $"""
                uniform sampler2D {name}_raw; uniform vec2 {name}_size, {name}_pt; uniform mat2 {name}_rot; in vec2 {name}_pos;
                #define {name}_tex(place) texture({name}_raw, place)
                """);
            File.WriteAllText(Folder[$"{index}.frag"], $$"""
                #version {{version}}
                precision highp float;
                {{string.Join('\n', textures)}}
                // {{passes[index]}}
                out vec4 result;
                void main() { result = hook(); }
                """);
        }

        Assert.DoesNotMatch("ERROR|WARNING", Shell("glslangValidator *.frag >&2").Expect().Error);
    }
}
