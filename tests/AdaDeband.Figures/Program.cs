using System.Text;
using AdaDeband;
using AdaDeband.Reconstruction.Paper;
using AdaDeband.Vectors;

// Writes a PPM file for each stage into the folder that the one argument names.
const int Width = 480, Height = 270;
byte[] input = [.. Enumerable.Range(0, Width * Height).Select(at => (byte)Math.Round(Scene(at % Width, at / Width)))];
var options = new DebandOptions { Method = DebandMethod.Paper };
var method = new PaperMethod(KernelRunner.Fastest, new(options.Method, new(1)));
method.Analyse(new(input, Width, Height));

byte[] output = new byte[input.Length];
ushort[] smooth = new ushort[input.Length];
new Debander(options).Process(new(input, Width, Height), new(output, Width, Height));
new Debander(options with { Dither = DitherKind.None }).Process(new(input, Width, Height), new(smooth, Width, Height, 16));

var texture = method.EdgeMap.Texture;
var bands = method.BandMap.Bands;
var edges = method.EdgeMap.Edges.ToArray().ToDictionary(pixel => texture.Locate(pixel.Position), pixel => pixel.Edge);
byte[][] radii = [.. Enumerable.Range(0, Height).Select(y => method.WindowMap.Row(y).ToArray())];

Draw("input", (x, y) => Stretched(input[y * Width + x]));
Draw("classes", (x, y) => texture[x, y] ? [200, 60, 50] : Grey(method.EdgeMap.Flat[x, y] ? 24 : 255));
Draw("edges", (x, y) => edges.TryGetValue((x, y), out int edge) ? Colour(edge) : Grey(0));
Draw("bands", (x, y) => texture[x, y] ? Grey(0) : Colour(bands.RunLabels[bands.Runs.Last(texture.Position(x, y))]));
Draw("windows", (x, y) => Grey(255 * Math.Sqrt(radii[y][x] / 64.0)));
Draw("reconstruction", (x, y) => Stretched(smooth[y * Width + x] / 256.0));
Draw("output", (x, y) => Stretched(output[y * Width + x]));

void Draw(string name, Func<int, int, byte[]> pixel) => File.WriteAllBytes(
    Path.Join(args[0], $"{name}.ppm"),
    [
        .. Encoding.ASCII.GetBytes($"P6 {Width} {Height} 255\n"),
        .. Enumerable.Range(0, Width * Height).SelectMany(at => pixel(at % Width, at / Width)),
    ]);

// An evening sky with a glow and a moon, over rough hills.
static double Scene(int x, int y) =>
    y > 215 + 16 * Math.Sin(x / 60.0) + 5 * Math.Sin(x / 13.0) ? 34 + (x * x * 7 + y * y * 13 + x * y) % 11
    : double.Hypot(x - 95, y - 70) < 16 ? 120
    : 44 + y / 45.0 + 10 * Math.Exp(-Math.Pow(double.Hypot(x - 330, 1.5 * (y - 200)) / 170, 2));

static byte[] Stretched(double code) => Grey(12 * (code - 40));

static byte[] Grey(double level) => [.. Enumerable.Repeat((byte)Math.Clamp(level, 0, 255), 3)];

static byte[] Colour(int label) =>
    [.. Enumerable.Range(0, 3).Select(channel => (byte)(165 + 90 * Math.Cos(2.4 * label + Math.Tau * channel / 3)))];
