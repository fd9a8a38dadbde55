// The arguments are the samples' files. Each line of input is a Question in JSON. Its answer is a line with the Measures of each
// sample under each set of constants, where null stands for no filter.
using System.Text.Json;
using AdaDeband.Fitting;

Sample[] samples = [.. args.AsParallel().AsOrdered().Select(path => new Sample(path))];
Trial[] workers = [.. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new Trial())];
while (Console.ReadLine() is { } line)
{
    Question question = JsonSerializer.Deserialize<Question>(line)!;
    Measures[][] answer = [.. question.Samples.Select(_ => new Measures[question.Fits.Length])];
    Parallel.For(0, workers.Length, worker =>
    {
        for (int fit = 0; fit < question.Fits.Length; fit++)
        {
            workers[worker].Use(question.Fits[fit], question.Strength);
            for (int place = worker; place < answer.Length; place += workers.Length)
                answer[place][fit] = workers[worker].Measure(samples[question.Samples[place]]);
        }
    });
    Console.WriteLine(JsonSerializer.Serialize(answer));
}
