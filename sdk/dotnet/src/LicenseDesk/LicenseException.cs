namespace LicenseDesk;

/// <summary>The base of the kit's errors. Its message holds no secret, and can be shown to the customer.</summary>
public class LicenseException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>There is no valid license, or it lacks a feature.</summary>
public class NotLicensedException : LicenseException
{
    /// <summary>For a status that is not valid, or that lacks some of the features.</summary>
    public NotLicensedException(LicenseStatus status, params string[] features)
        : this(status.IsValid ? status with { Reason = LicenseReason.FeatureMissing } : status, cause: null)
    {
        MissingFeatures = [.. features.Where(feature => !status.HasFeature(feature))];
    }

    private protected NotLicensedException(LicenseStatus status, Exception? cause)
        : base(status.Message, cause)
    {
        Status = status;
    }

    /// <summary>The status, whose reason says what is wrong.</summary>
    public LicenseStatus Status { get; }

    /// <summary>The features that were asked for and are not on.</summary>
    public IReadOnlyList<string> MissingFeatures { get; } = [];
}

/// <summary>A lease is not held. The inner exception is the refusal or outage that ended it, if one did.</summary>
public sealed class LeaseLostException(LicenseStatus status, LicenseException? cause)
    : NotLicensedException(status, cause);

/// <summary>No whole answer came in time. That says nothing about the license.</summary>
public sealed class ServerUnreachableException(string message) : LicenseException(message);

/// <summary>An answer came, but it is not the desk's answer to this request, so it counts as none.</summary>
public class ServerUntrustedException(string message) : LicenseException(message);

/// <summary>The license could not be saved on this computer.</summary>
public sealed class LicenseStorageException(string message, Exception? cause = null)
    : LicenseException(message, cause);

/// <summary>The desk's signed no.</summary>
public sealed class LicenseRefusedException(string message, string code) : LicenseException(message)
{
    /// <summary>The API's <c>error_code</c>, such as <c>MAX_ACTIVATIONS</c>.</summary>
    public string Code { get; } = code;

    /// <summary>Where the customer can buy or renew.</summary>
    public string? PurchaseUrl { get; init; }

    /// <summary>When a floating seat may come free.</summary>
    public DateTimeOffset? RetryAt { get; init; }

    /// <summary>How many more times a seat may be moved, when all seats are taken.</summary>
    public int MovesLeft { get; init; }

    /// <summary>The last moment whose releases the license covers, with <c>UPDATES_EXPIRED</c>.</summary>
    public DateTimeOffset? UpdatesUntil { get; init; }

    /// <summary>Whether all seats are taken, and asking again with <c>replace: true</c> could move one.</summary>
    public bool CanReplace => MovesLeft > 0;
}
