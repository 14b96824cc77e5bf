//! Decides which back ends the target can have.

use std::env;

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn has_feature(name: &str) -> bool {
    variable("CARGO_CFG_TARGET_FEATURE").split(',').any(|feature| feature == name)
}

/// Sets the crate's own `cfg`s, and names the best `Backend` that the build allows.
pub fn configure() -> String {
    println!("cargo::rustc-check-cfg=cfg(gf2m_vectors, values(none(), \"x86\", \"aarch64\"))");
    println!("cargo::rustc-check-cfg=cfg(gf2m_unoptimized, gf2m_microcontroller, gf2m_listings)");
    println!("cargo::rustc-check-cfg=cfg(gf2m_elf, gf2m_prebuilds, gf2m_routes)");
    if variable("CARGO_CFG_TARGET_POINTER_WIDTH") == "16" {
        println!(
            "cargo::error=gf2m needs a CPU of 32 or 64 bits: its plans do not fit 16-bit addresses"
        );
    }
    let is_optimized = variable("OPT_LEVEL") != "0";
    if !is_optimized {
        println!("cargo::rustc-cfg=gf2m_unoptimized");
    }
    let is_small = variable("CARGO_CFG_TARGET_POINTER_WIDTH") != "64";
    if is_small && ["none", "espidf"].contains(&variable("CARGO_CFG_TARGET_OS").as_str()) {
        println!("cargo::rustc-cfg=gf2m_microcontroller");
    }

    let is_little_endian = variable("CARGO_CFG_TARGET_ENDIAN") == "little";
    let (vectors, hardware): (_, &[&str]) = match variable("CARGO_CFG_TARGET_ARCH").as_str() {
        "x86_64" if has_feature("sse2") => ("x86", &["pclmul", "avx2", "vpclmul", "avx512"]),
        "aarch64" if has_feature("neon") && is_little_endian => ("aarch64", &["pmull"]),
        _ => ("", &[]),
    };
    // Every vector back end has some assembly, which Miri cannot run.
    let is_miri = env::var_os("CARGO_CFG_MIRI").is_some();
    if !vectors.is_empty() && !is_miri {
        println!("cargo::rustc-cfg=gf2m_vectors");
        println!("cargo::rustc-cfg=gf2m_vectors=\"{vectors}\"");
        // The crates that name the fields are then most likely not optimised.
        if variable("PROFILE") == "debug" && !["0", "1"].contains(&variable("OPT_LEVEL").as_str()) {
            println!("cargo::rustc-cfg=gf2m_prebuilds");
        }
    }

    let available = [&["comb", "portable"], hardware].concat();
    let default = if multiplier_leaks() { "comb" } else { available[available.len() - 1] };
    let mut name = env::var("CARGO_CFG_GF2M_BACKEND").unwrap_or(default.into());
    if !available.contains(&name.as_str()) {
        let choices = available.join(", ");
        println!(
            "cargo::error=gf2m_backend=\"{name}\" is not a back end of this target: choose one of {choices}"
        );
        name = default.into();
    }
    if is_miri && hardware.contains(&name.as_str()) {
        name = "portable".into();
    }
    if ["pclmul", "avx2", "vpclmul", "avx512"].contains(&name.as_str()) && is_optimized {
        println!("cargo::rustc-cfg=gf2m_listings");
    }
    if is_elf() {
        println!("cargo::rustc-cfg=gf2m_elf");
    }
    format!("Backend::{}{}", name[..1].to_uppercase(), &name[1..])
}

/// Of the targets that have listings. Stable Rust has no `cfg` for the format of objects.
fn is_elf() -> bool {
    variable("CARGO_CFG_TARGET_VENDOR") != "apple"
        && !["windows", "cygwin", "uefi"].contains(&variable("CARGO_CFG_TARGET_OS").as_str())
}

/// Whether a 32 x 32 to 64 bit multiplication ends early (Cortex-M3, ARM7, ARM9), or is a library
/// call that may branch (Cortex-M0 and M23, and RISC-V without M).
fn multiplier_leaks() -> bool {
    let target = variable("TARGET");
    let arm =
        ["thumbv4t", "armv4t", "thumbv5te", "armv5te", "thumbv6m", "thumbv7m", "thumbv8m.base"];
    arm.iter().any(|name| target.starts_with(name))
        || target.starts_with("riscv") && !has_feature("m")
}
