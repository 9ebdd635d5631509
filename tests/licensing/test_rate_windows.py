from licensing.rate_windows import MovingWindow


def test_a_window_moves_and_forgets_the_quiet():
    now = [0.0]
    window = MovingWindow(2, 60, lambda: now[0])
    counted = []
    for now[0] in (0, 50, 59, 61, 62, 111):
        counted.append(window.hit("a"))
    assert (counted, window.wait("a")) == ([True, True, False, True, False, True], 10)
    for now[0] in (200, 300):
        window.hit("b")
    assert "a" not in window._recent | window._earlier
