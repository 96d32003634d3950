//! Values between Java and Rust. Paths cross as bytes: `NativePaths.java` says why.

use std::path::{Path, PathBuf};

use jni::JNIEnv;
use jni::errors::Result;
use jni::objects::{JByteArray, JObject, JObjectArray, JString, JValueOwned};

/// An argument of a method of `NativeCall`. `None` is null.
#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Flag(bool),
    Count(usize),
    Text(Option<&'a str>),
    Path(Option<&'a Path>),
}

impl Argument<'_> {
    /// Its type in a method's signature.
    pub fn descriptor(self) -> &'static str {
        match self {
            Argument::Flag(_) => "Z",
            Argument::Count(_) => "I",
            Argument::Text(_) => "Ljava/lang/String;",
            Argument::Path(_) => "[B",
        }
    }

    pub fn to_java<'local>(self, env: &JNIEnv<'local>) -> Result<JValueOwned<'local>> {
        Ok(match self {
            Argument::Flag(flag) => flag.into(),
            Argument::Count(count) => i32::try_from(count).unwrap_or(i32::MAX).into(),
            Argument::Text(None) | Argument::Path(None) => JObject::null().into(),
            Argument::Text(Some(text)) => env.new_string(text)?.into(),
            // On Windows these are UTF-8, for any path that is Unicode.
            Argument::Path(Some(path)) => {
                env.byte_array_from_slice(path.as_os_str().as_encoded_bytes())?.into()
            }
        })
    }
}

pub fn text(env: &mut JNIEnv, string: &JString) -> Result<String> {
    Ok(env.get_string(string)?.into())
}

pub fn path(env: &JNIEnv, bytes: &JByteArray) -> Result<PathBuf> {
    env.convert_byte_array(bytes).map(path_from_bytes)
}

pub fn paths(env: &mut JNIEnv, array: &JObjectArray) -> Result<Vec<PathBuf>> {
    let length = env.get_array_length(array)?;
    let each = |index| {
        // A native method has room for only a few references at a time.
        env.with_local_frame(1, |env| {
            let element = env.get_object_array_element(array, index)?;
            path(env, &element.into())
        })
    };
    (0..length).map(each).collect()
}

#[cfg(unix)]
fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}
