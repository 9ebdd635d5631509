using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using LicenseDesk.Tokens;

namespace LicenseDesk.Online;

/// <summary>Calls to the desk. A reply counts only if it is the desk's own, fresh answer to that call.</summary>
internal sealed class Desk(Transport transport, PinnedKeys keys, TimeProvider time) : IDisposable
{
    public const int MaxReply = 256 * 1024;
    private const int MaxRequest = 64 * 1024;

    public string Host => transport.Host;

    public string Route(string name) => $"/api/v1/{keys.Product}/{name}";

    /// <summary>POSTs the fields, or GETs if there are none.</summary>
    public async Task<Reply> CallAsync(
        string path, JsonObject? fields, string? bearer, int limit, CancellationToken cancellation)
    {
        var body = fields is null ? [] : Encoding.UTF8.GetBytes(fields.ToJsonString());
        if (body.Length > MaxRequest)
        {
            throw new LicenseException("That is too long to send to the license server.");
        }
        var nonce = RandomNumberGenerator.GetHexString(32, lowercase: true);
        using var request = transport.NewRequest(fields is null ? HttpMethod.Get : HttpMethod.Post, path);
        request.Headers.Add("User-Agent", "license-desk-dotnet");
        request.Headers.Add("X-License-Key-Id", keys.FirstId);
        request.Headers.Add("X-License-Nonce", nonce);
        request.Headers.Authorization = bearer is null ? null : new("Bearer", bearer);
        if (fields is not null)
        {
            request.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
        }
        var response = await transport.SendAsync(request, limit, cancellation).ConfigureAwait(false);
        return Verify(response, nonce, $"{request.Method} {path}", body);
    }

    /// <summary>Has the desk sign something that it cannot have seen before.</summary>
    public async Task ChallengeAsync(CancellationToken cancellation)
    {
        var challenge = RandomNumberGenerator.GetHexString(64, lowercase: true);
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        var fields = new JsonObject { ["challenge"] = challenge, ["timestamp"] = now };
        var reply = await CallAsync(Route("verify-server"), fields, null, MaxReply, cancellation).ConfigureAwait(false);
        var signature = reply.Data(DeskJson.Default.Signed).Signature;
        if (!keys.HaveSigned(signature, "license-desk-challenge", keys.Product, challenge, Text(now)))
        {
            throw new ServerUntrustedException("The server failed the challenge.");
        }
    }

    public Reply Verify(Response response, string nonce, string requestLine, byte[] sent)
    {
        if (string.IsNullOrEmpty(response.Signature) && response.Status is 429 or >= 500)
        {
            // A proxy in front of a desk that is down answers so.
            throw Transport.Unreachable($"HTTP {response.Status}");
        }
        // The request's own nonce goes in, not the reply's, so a recorded reply fails here.
        string[] lines =
        [
            "license-desk-response",
            response.Timestamp ?? "",
            nonce,
            requestLine,
            Text(response.Status),
            Digest.Of(sent),
            Digest.Of(response.Body),
        ];
        if (!keys.HaveSigned(response.Signature, lines)
            || !long.TryParse(response.Timestamp, CultureInfo.InvariantCulture, out var seconds))
        {
            throw new ServerUntrustedException("The answer did not come from this program's license server.");
        }
        var at = DateTimeOffset.FromUnixTimeSeconds(seconds);
        if ((at - time.GetUtcNow()).Duration() > Times.Skew)
        {
            throw new ServerUntrustedException(
                "This computer's clock is over five minutes from the license server's, "
                + FormattableString.Invariant($"which says {at:yyyy-MM-dd HH:mm} UTC."));
        }
        return new Reply(at, response.Status, response.Body);
    }

    public void Dispose() => transport.Dispose();

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
}
