//! The native half of `eb2jml.bridge.NativeCall`: all JNI, and the only `unsafe` in the crate.
//!
//! Nothing is kept between calls, and Java is only ever called on the thread that called us.
//! [`batch`] does the work on stacks of its own, so that thread's may be small.

#![allow(unsafe_code, reason = "the JVM finds the entry points by their unmangled names")]

mod call;
mod convert;
mod failure;

use jni::JNIEnv;
use jni::objects::{JByteArray, JClass, JObject, JObjectArray, JString};
use jni::sys::jboolean;

use crate::batch::{self, Options, Output};
use call::Call;
use failure::guard;

/// Returns null, after passing the diagnostics to `this`, if the machine has errors.
#[unsafe(no_mangle)]
extern "system" fn Java_eb2jml_bridge_NativeCall_nativeContract<'local>(
    mut env: JNIEnv<'local>,
    this: JObject<'local>,
    machine_file: JByteArray<'local>,
) -> JString<'local> {
    guard(&mut env, |env| match batch::contract(&convert::path(env, &machine_file)?) {
        Ok(source) => Ok(env.new_string(source)?),
        Err(report) => {
            Call::new(env, &this).add_diagnostics(&report)?;
            Ok(JString::default())
        }
    })
}

/// Passes the report to `this`. An absolute `output` is shared; a relative one is in each project.
#[unsafe(no_mangle)]
extern "system" fn Java_eb2jml_bridge_NativeCall_nativeBatch<'local>(
    mut env: JNIEnv<'local>,
    this: JObject<'local>,
    inputs: JObjectArray<'local>,
    output: JByteArray<'local>,
    package: JString<'local>,
    methods: JString<'local>,
    implementation: jboolean,
    check: jboolean,
) {
    guard(&mut env, |env| {
        let inputs = convert::paths(env, &inputs)?;
        let folder = convert::path(env, &output)?;
        let place = if folder.is_absolute() { Output::Shared } else { Output::InProject };
        let options = Options {
            output: place(folder),
            package: (!package.is_null()).then(|| convert::text(env, &package)).transpose()?,
            methods: convert::methods(env, &methods)?,
            implementation: implementation != 0,
            check: check != 0,
        };
        let mut call = Call::new(env, &this);
        let report = batch::translate(&inputs, &options, &mut call)?;
        call.finish(&report)
    })
}

#[unsafe(no_mangle)]
extern "system" fn Java_eb2jml_bridge_NativeCall_nativeCheckPackage<'local>(
    mut env: JNIEnv<'local>,
    _class: JClass<'local>,
    name: JString<'local>,
) {
    guard(&mut env, |env| Ok(batch::check_package(&convert::text(env, &name)?)?))
}
