//! How Jupyter learns of a kernel.

use std::path::PathBuf;
use std::{env, fs, io};

use jupyter_protocol::JupyterMessageContent;
use serde_json::json;

/// The facts about a kernel that a frontend shows.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// In lower case, since it names a folder.
    pub name: &'static str,
    pub title: &'static str,
    pub version: &'static str,
    pub banner: &'static str,
    pub language: &'static str,
    pub file_extension: &'static str,
    /// The type of text by which an editor chooses its colours.
    pub mime_type: &'static str,
}

impl Description {
    pub(crate) fn reply(&self) -> Option<JupyterMessageContent> {
        let content = json!({
            "protocol_version": "5.3",
            "implementation": self.name,
            "implementation_version": self.version,
            "banner": self.banner,
            "language_info": {
                "name": self.language,
                "version": self.version,
                "file_extension": self.file_extension,
                "mimetype": self.mime_type,
            },
        });
        JupyterMessageContent::from_type_and_content("kernel_info_reply", content).ok()
    }
}

/// Registers a kernel for this user, and tells in which folder. Jupyter adds the connection file to the command.
pub fn install(description: &Description, mut command: Vec<String>) -> io::Result<PathBuf> {
    let folder = data_folder().ok_or_else(|| io::Error::other("there is no home folder"))?;
    let folder = folder.join("kernels").join(description.name);
    command.push("{connection_file}".into());
    let spec =
        json!({ "argv": command, "display_name": description.title, "language": description.language });
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("kernel.json"), format!("{spec:#}\n")).map(|()| folder)
}

fn data_folder() -> Option<PathBuf> {
    let set = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    set("JUPYTER_DATA_DIR").or_else(|| match cfg!(target_os = "macos") {
        true => Some(env::home_dir()?.join("Library/Jupyter")),
        false => Some(
            set("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))?.join("jupyter"),
        ),
    })
}
