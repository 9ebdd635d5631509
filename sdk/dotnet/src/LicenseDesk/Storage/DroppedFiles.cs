using System.Text;
using LicenseDesk.Rules;
using LicenseDesk.Tokens;

namespace LicenseDesk.Storage;

/// <summary><c>license.lic</c> and <c>revocations.jwt</c>, which the customer puts into a folder.</summary>
internal static class DroppedFiles
{
    private const string LicenseName = "license.lic";
    private const string RevocationsName = "revocations.jwt";

    /// <summary>Takes the files in. Returns the names of their records, and what is wrong with a license.</summary>
    public static (List<string> Names, LicenseReason? Fault) Read(Setup setup, State state)
    {
        var names = new List<string>();
        LicenseReason? fault = null;
        foreach (var folder in setup.Folders.Searched)
        {
            ReadRevocations(Path.Combine(folder, RevocationsName), setup, state);
            try
            {
                if (ReadToken(Path.Combine(folder, LicenseName), TokenText.MaxLicense) is { } token)
                {
                    names.Add(NoteLicense(token, setup, state));
                }
            }
            catch (BadTokenException bad)
            {
                fault ??= bad.Reason;
            }
        }
        return (names, fault);
    }

    /// <summary>Saves a license file. One that is not for this computer replaces nothing.</summary>
    public static void Install(ReadOnlySpan<byte> content, Setup setup, Machine machine)
    {
        try
        {
            var token = content.Length <= TokenText.MaxLicense ? TokenText.In(content) : "";
            var license = setup.Keys.ReadLicense(token);
            if (Fit.Of(license.Binding, machine, isPluggedIn: _ => true).Objection is { } objection)
            {
                throw new NotLicensedException(new LicenseStatus(objection, license));
            }
            Files.Write(Path.Combine(setup.Folders.Own, LicenseName), Encoding.ASCII.GetBytes($"{token}\n"));
        }
        catch (BadTokenException bad)
        {
            throw new NotLicensedException(new LicenseStatus(bad.Reason));
        }
    }

    private static string NoteLicense(string token, Setup setup, State state)
    {
        var license = setup.Keys.ReadLicense(token);
        state.NoteFile(license.IssuedAt, setup.Clock);
        var name = State.NameOfFile(license);
        state.Records.TryAdd(name, new LicenseRecord { Token = token, Since = license.IssuedAt });
        var record = state.Records[name];
        if (token != record.Dropped)
        {
            // An old file that is put back must not undo a shortened term.
            record.Dropped = token;
            record.Token = IsNewer(record.Token, license, setup.Keys) ? record.Token : token;
        }
        if (license.IssuedAt > record.RefusedAt)
        {
            record.Refusal = null; // The desk issues files only for a good seat.
        }
        return name;
    }

    private static bool IsNewer(string token, License than, PinnedKeys keys)
    {
        try
        {
            return keys.ReadLicense(token).IssuedAt > than.IssuedAt;
        }
        catch (BadTokenException)
        {
            return false;
        }
    }

    private static void ReadRevocations(string path, Setup setup, State state)
    {
        try
        {
            if (ReadToken(path, TokenText.MaxRevocations) is { } token)
            {
                state.NoteRevocations(setup.Keys.ReadRevocations(token), isLive: false);
            }
        }
        catch (BadTokenException bad)
        {
            setup.Log.Warn($"{path} is ignored: {bad.Reason}.");
        }
    }

    private static string? ReadToken(string path, int limit)
    {
        try
        {
            return Files.Read(path, limit) is { } content ? TokenText.In(content) : null;
        }
        catch (InvalidDataException)
        {
            throw new BadTokenException(LicenseReason.Damaged);
        }
        catch (Exception error) when (Files.IsFailure(error))
        {
            throw new BadTokenException(LicenseReason.Unreadable);
        }
    }
}
