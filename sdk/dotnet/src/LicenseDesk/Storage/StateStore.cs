using System.Text.Json;

namespace LicenseDesk.Storage;

/// <summary>
/// Keeps the state in a sealed file. A file that this computer cannot open is left alone, and the next
/// name is used. It may be root's, or that of another computer which shares the home folder, or this
/// computer's own at a moment when the hardware could not be read.
/// </summary>
internal sealed class StateStore(string folder, string product, Log log)
{
    private const int MaxState = 8 * 1024 * 1024;
    private const int MaxFiles = 8;

    private string _path = "";
    private Seal _seal = new();
    private State? _unsaved;

    /// <summary>Whether the last load met a file that this computer cannot open.</summary>
    public bool PassedOver { get; private set; }

    /// <summary>With no file to go by, an empty state: it holds no license and confirms none.</summary>
    public State Load(Machine machine)
    {
        if (_unsaved is not null)
        {
            return _unsaved;
        }
        string? free = null;
        PassedOver = false;
        foreach (var path in Enumerable.Range(1, MaxFiles).Select(PathOf))
        {
            try
            {
                if (Files.Read(path, MaxState) is [_, ..] stored)
                {
                    if (Seal.Open(stored, machine, product) is not var (content, seal))
                    {
                        PassedOver = true;
                        continue;
                    }
                    (_path, _seal) = (path, seal);
                    return JsonSerializer.Deserialize(content, DeskJson.Default.State) ?? throw new JsonException();
                }
            }
            catch (Exception error) when (Files.IsFailure(error))
            {
                PassedOver = true;
                continue;
            }
            catch (Exception error) when (error is InvalidDataException or JsonException)
            {
                log.Warn($"{path} is damaged, and is started afresh.");
            }
            free ??= path;
        }
        (_path, _seal) = (free ?? PathOf(MaxFiles), new Seal());
        return new State();
    }

    /// <summary>What cannot be written still holds for as long as this process runs.</summary>
    public void Save(State state, Machine machine)
    {
        if (machine.Id is null)
        {
            // There is nothing to seal it to. A file that was passed over must be tried again.
            _unsaved = PassedOver ? null : state;
            return;
        }
        _unsaved = state;
        var content = JsonSerializer.SerializeToUtf8Bytes(state, DeskJson.Default.State);
        Files.Write(_path, _seal.Close(content, machine, product), isPrivate: true);
        _unsaved = null;
    }

    // The other kits keep a state of another format, perhaps in this very folder.
    private string PathOf(int number) =>
        Path.Combine(folder, number == 1 ? "dotnet-state.bin" : $"dotnet-state-{number}.bin");
}
