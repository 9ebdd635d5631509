namespace LicenseDesk.Rules;

/// <summary>How a binding stands with the hardware that is present.</summary>
internal sealed record Fit(LicenseReason? Objection, bool IsDonglePresent)
{
    public static Fit Of(LicenseBinding binding, Machine machine, Func<string, bool> isPluggedIn)
    {
        var here = binding.Fits(machine);
        var plugged = binding.DongleId is { } id && isPluggedIn(id);
        if (binding.IsMet(here, plugged))
        {
            return new Fit(null, plugged);
        }
        if (binding.IsMet(here, dongle: true))
        {
            return new Fit(LicenseReason.DongleMissing, plugged);
        }
        return new Fit(binding.CouldFitAsRoot(machine) ? LicenseReason.NeedsRoot : LicenseReason.WrongMachine, plugged);
    }
}

/// <summary>A license that is held, and how it fits this computer.</summary>
internal sealed record Candidate(Holding Holding, Fit Fit)
{
    public string? PluggedDongle => Fit.IsDonglePresent ? Holding.License.Binding.DongleId : null;
}
