/** Internal: pcapng, the native capture, and classic pcap. */
@NullMarked
package io.lcdtap.internal.format.pcap;

import org.jspecify.annotations.NullMarked;
