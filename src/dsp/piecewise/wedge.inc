  // f along the line from foot to peak, under a weight that rises from 0 to 1.
  static double wedge(const Point& foot, const Point& peak) noexcept {
    return apart(foot, peak, least_step) ? (peak.f1 - mean(2, foot, peak)) / (peak.x - foot.x) : peak.f / 2;
  }
