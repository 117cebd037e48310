# Functions that find JDKs, for bash scripts to source.

# Prints the feature version of the JDK in the folder $1, or 0 if there is none.
jdk_version() {
  local version=
  if [[ -x $1/bin/javac && -f $1/release ]]; then
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
  fi
  echo "${version:-0}"
}

# Prints the folder of the JDK that Maven would use.
current_jdk() {
  echo "${JAVA_HOME:-$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p')}"
}

# Prints a JDK of version 21 or later: the current one, or else the newest installed. Fails if there
# is none.
find_jdk21() {
  local home best=20 found=
  home=$(current_jdk)
  if (($(jdk_version "$home") > best)); then
    echo "$home"
    return
  fi
  for home in /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home ~/.sdkman/candidates/java/*; do
    if (($(jdk_version "$home") > best)); then
      best=$(jdk_version "$home")
      found=$home
    fi
  done
  [[ -n $found ]] && echo "$found"
}
