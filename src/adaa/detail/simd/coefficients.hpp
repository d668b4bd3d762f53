// Written by scripts/fit-coefficients. The constant term comes first.
#pragma once

#include <array>

namespace adaa::detail::coefficients {

// 1 - exp(-r) = r - r^2/2 + r^3 p(r) for |r| <= ln(2)/2; p is within 5e-12.
inline constexpr std::array decay{
    1.66666666666666657e-01, -4.16666667563685214e-02, 8.33333334148576507e-03, -1.38888415976750018e-03,
    1.98412268603427176e-04, -2.48678720658738129e-05, 2.76175662362427330e-06};

// ln((2 + v)/(2 - v)) = v + v^3 p(v^2) for |v| <= 2/3; p is within 4e-11.
inline constexpr std::array wide_log_ratio{8.33333333333333287e-02, 1.25000018736210368e-02,
                                           2.23207160622862152e-03, 4.34801162925111133e-04,
                                           8.53301475415566745e-05, 2.53922942480658512e-05};

// The same for |v| <= 6 - 4 sqrt(2); p is within 2e-12.
inline constexpr std::array narrow_log_ratio{8.33333333333333287e-02, 1.24999997593343223e-02,
                                             2.23216528769602318e-03, 4.33442471248079054e-04,
                                             9.45480730889762132e-05};

// G(L) = L ln 2 + L^2 (ln 2 - 1)/2 + L^3 p(L) for 0 <= L <= ln 2; p is within 4e-12.
inline constexpr std::array tanh_integral{1.32402569466393213e-02,  4.54722696430636536e-04,
                                          -1.16342876342041894e-04, -1.02616549847895098e-05,
                                          1.68816178208352449e-06,  1.74721035881935272e-07};

// atan z = z + z^3 p(z^2) for |z| <= tan(pi/8); p is within 1e-12.
inline constexpr std::array arctangent{
    -3.33333333333333315e-01, 1.99999999780594434e-01, -1.42857100459640729e-01, 1.11108687888249791e-01,
    -9.08467375462420068e-02, 7.60798715377798557e-02, -6.03484769716236477e-02, 3.29987076936009774e-02};

// sin r = r + r^3 p(r^2) for |r| <= pi/2; p is within 2e-13.
inline constexpr std::array sine{-1.66666666666666657e-01, 8.33333333200407013e-03,  -1.98412689249368487e-04,
                                 2.75571372270580180e-06,  -2.50370333014408462e-08, 1.55026129601607879e-10};

// cos r = 1 - r^2/2 + r^4 p(r^2) for |r| <= pi/2; p is within 1e-14.
inline constexpr std::array cosine{4.16666666666666644e-02, -1.38888888880555803e-03,
                                   2.48015867271774581e-05, -2.75572051548340914e-07,
                                   2.08673112195692147e-09, -1.11223136259457564e-11};

}  // namespace adaa::detail::coefficients
