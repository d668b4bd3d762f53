// Written by scripts/fit-coefficients. The constant term comes first.
#pragma once

#include <array>

namespace adaa::detail::coefficients {

// 1 - exp(-r) = r - r^2/2 + r^3 p(r) for |r| <= ln(2)/2; p is within 8e-14.
inline constexpr std::array decay{
    1.66666666666585056e-01, -4.16666666666598642e-02, 8.33333335032031101e-03, -1.38888889030413100e-03,
    1.98412110176784197e-04, -2.48015382926904598e-05, 2.76251034561378248e-06, -2.76137966217868325e-07};

// ln((2 + v)/(2 - v)) = v + v^3 p(v^2) for |v| <= 2/3; p is within 1e-12.
inline constexpr std::array log_ratio{
    8.33333333333333287e-02, 1.24999999417064502e-02, 2.23214603562208250e-03, 4.33977535779225994e-04,
    8.91212598044854366e-05, 1.76458896262311292e-05, 5.82239250955928080e-06};

// G(L) = L ln 2 + L^2 (ln 2 - 1)/2 + L^3 p(L) for 0 <= L <= ln 2; p is within 4e-12.
inline constexpr std::array tanh_integral{1.32402569466393213e-02,  4.54722696430636536e-04,
                                          -1.16342876342041894e-04, -1.02616549847895098e-05,
                                          1.68816178208352449e-06,  1.74721035881935272e-07};

}  // namespace adaa::detail::coefficients
