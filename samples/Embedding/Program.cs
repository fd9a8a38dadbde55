using AdaDeband.Streaming;
using Embedding;

using var stop = new CancellationTokenSource();
try
{
    switch (args)
    {
        case ["plane"]:
            OnePlane.Run();
            return 0;
        case ["file", var input, var output]:
            Console.CancelKeyPress += (_, press) =>
            {
                press.Cancel = true;
                stop.Cancel();
            };
            await OneFile.RunAsync(input, output, new PipelineOptions(), stop.Token);
            return 0;
        case ["host", var input, var output, .. var settings]:
            await OwnHost.RunAsync(new(input, output), settings);
            return Environment.ExitCode;
        default:
            Console.Error.WriteLine("Usage: Embedding plane | file INPUT OUTPUT | host INPUT OUTPUT [--Deband:Depth=10 ...]");
            return 2;
    }
}
catch (Exception failure) when (failure is MediaException or OperationCanceledException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
