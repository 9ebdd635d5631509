using LicenseDesk.Rules;
using LicenseDesk.Storage;
using LicenseDesk.Tokens;

namespace LicenseDesk.Online;

/// <summary>When the desk is asked about the licenses that are held.</summary>
internal static class Upkeep
{
    /// <summary>
    /// Goes through the licenses, best first, until one is valid, and returns whether the desk was asked.
    /// A license is due when an answer could unlock it and, if it needs the desk at all, once a day. A
    /// lease is due after a third of its length; once returned, only if this run uses a lease. To insist
    /// validates the others too, but of logins only one that holds a lease.
    /// </summary>
    public static async Task<bool> ConsultAsync(Visit visit, bool insist, bool usesLease)
    {
        var asked = false;
        LicenseRefusedException? tooNew = null;
        foreach (var candidate in visit.Candidates(DroppedFiles.Read(visit.Setup, visit.State).Names))
        {
            var (holding, record) = (candidate.Holding, candidate.Holding.Record);
            // Asking from the wrong hardware earns a refusal that outlasts its cause.
            if (candidate.Fit.Objection is not null || (record.Returned && !usesLease))
            {
                continue;
            }
            var every = Times.Shorter(Times.Day, holding.License.LeaseLength / 3);
            var isRecent = visit.State.Seen - record.ConfirmedAt < every;
            var isDue = (holding.IsTethered && !isRecent) || !IsValid(visit, candidate);
            if (isDue || (insist && (holding.License.Floats || record.Login is null)))
            {
                var refusal = await (record.Login is null
                    ? new Seats(visit).ValidateAsync(candidate)
                    : new Logins(visit).ValidateAsync(holding)).ConfigureAwait(false);
                tooNew = refusal?.Code == Refusals.UpdatesExpired ? refusal : tooNew;
            }
            asked |= isDue || insist;
            if (IsValid(visit, candidate))
            {
                tooNew = null;
                break;
            }
        }
        if (tooNew is not null)
        {
            throw tooNew; // As the check's problem, it tells where to pay.
        }
        if (asked)
        {
            var list = await visit
                .CallAsync(visit.Route("revocations"), null, DeskJson.Default.Signed, limit: TokenText.MaxRevocations)
                .ConfigureAwait(false);
            visit.State.NoteRevocations(visit.Setup.Keys.ReadRevocations(list.Token ?? ""), isLive: true);
        }
        return asked;
    }

    private static bool IsValid(Visit visit, Candidate candidate) =>
        Verdict.Judge(candidate with { Holding = visit.HoldingOf(candidate.Holding.Name) }, visit.Moment).IsValid;
}
