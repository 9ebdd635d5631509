using System.Net.Sockets;

namespace LicenseDesk.Online;

/// <summary>What came back, with the two headers that could vouch for it.</summary>
internal sealed record Response(int Status, string? Timestamp, string? Signature, byte[] Body);

/// <summary>HTTP exchanges: over TLS unless on loopback, never redirected, bounded in size and time.</summary>
internal sealed class Transport : IDisposable
{
    private const int MaxUrl = 2048;

    private readonly string _url;
    private readonly TimeSpan _timeout;
    private readonly HttpClient _client;

    public Transport(string url, TimeSpan timeout, Action<SocketsHttpHandler>? configure)
    {
        var address = new Uri(url);
        (_url, _timeout, Host) = (address.AbsoluteUri.TrimEnd('/'), timeout, address.IdnHost);
        var handler = new SocketsHttpHandler
        {
            UseCookies = false,
            UseProxy = !address.IsLoopback,
            ActivityHeadersPropagator = null,
            // A POST fails, and is not retried, on a kept connection that the server is just closing.
            PooledConnectionLifetime = TimeSpan.Zero,
        };
        configure?.Invoke(handler);
        handler.AllowAutoRedirect = false;
        _client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }

    public string Host { get; }

    public static bool IsAcceptable(string url) =>
        url.Length <= MaxUrl
        && Uri.TryCreate(url, UriKind.Absolute, out var address)
        && (address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback))
        && address is { UserInfo: "", Query: "", Fragment: "" };

    public HttpRequestMessage NewRequest(HttpMethod method, string path) => new(method, _url + path);

    public async Task<Response> SendAsync(HttpRequestMessage request, int limit, CancellationToken cancellation)
    {
        // One deadline for the name lookup, the headers and a body that comes byte by byte.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(_timeout);
        try
        {
            using var response = await _client
                .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token).ConfigureAwait(false);
            var body = await ReadAsync(response.Content, limit, deadline.Token).ConfigureAwait(false);
            return new Response(
                (int)response.StatusCode,
                Header(response, "X-License-Timestamp"),
                Header(response, "X-License-Signature"),
                body);
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Unreachable(deadline.IsCancellationRequested ? "it timed out" : CauseOf(error));
        }
    }

    public void Dispose() => _client.Dispose();

    public static ServerUnreachableException Unreachable(string cause) =>
        new($"The license server cannot be reached: {cause}.");

    private static async Task<byte[]> ReadAsync(HttpContent content, int limit, CancellationToken cancellation)
    {
        using var stream = await content.ReadAsStreamAsync(cancellation).ConfigureAwait(false);
        using var body = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (await stream.ReadAsync(chunk, cancellation).ConfigureAwait(false) is > 0 and var length)
        {
            body.Write(chunk, 0, length);
            if (body.Length > limit)
            {
                throw Unreachable($"its reply is larger than {limit} bytes");
            }
        }
        return body.ToArray();
    }

    private static string? Header(HttpResponseMessage response, string name) =>
        response.Headers.TryGetValues(name, out var values) ? values.First() : null;

    /// <summary>In the kit's own words, since an error's message can quote what was sent or received.</summary>
    private static string CauseOf(Exception error) =>
        ((error as HttpRequestException)?.HttpRequestError ?? (error as HttpIOException)?.HttpRequestError) switch
        {
            HttpRequestError.NameResolutionError => "its name was not found",
            HttpRequestError.SecureConnectionError => "its certificate is not trusted, or TLS failed",
            HttpRequestError.ProxyTunnelError or HttpRequestError.UserAuthenticationError => "the proxy refused",
            HttpRequestError.ResponseEnded => "its reply was cut short",
            HttpRequestError.InvalidResponse => "its reply is not HTTP",
            _ => error.GetBaseException() is SocketException socket ? socket.Message : "the connection failed",
        };
}
