"""Welch–Satterthwaite with scipy's Student's t, to hold flowlab's own against."""

from scipy import stats

NORMAL = stats.norm.ppf(0.975)


def widening(limit, seen, freedom):
    """Of a root sum of squares of 95 % limits, which holds the standard uncertainty `seen`."""
    return stats.t.ppf(0.975, freedom * (limit / NORMAL / seen) ** 4) / NORMAL


def stated(headline):
    """Its budget as 95 % limits of known errors, before the one factor at the end."""
    scale = NORMAL / headline.factor
    return {(share.source, share.shared): scale * share.plus_minus for share in headline.budget}
