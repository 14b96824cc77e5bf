//! The ten NIST binary curves (FIPS 186-4, D.1.3), each with the first of NIST's published test
//! cases for cofactor Diffie-Hellman (CAVP, KAS_ECC_CDH_PrimitiveTest).

use super::parameters::Parameters;

pub struct NistCurve {
    pub name: &'static str,
    pub parameters: Parameters<'static>,
    pub secret: &'static str,
    pub peer_x: &'static str,
    pub peer_y: &'static str,
    pub shared: &'static str,
}

pub const K163: NistCurve = NistCurve {
    name: "K-163",
    parameters: Parameters {
        a: "1",
        b: "1",
        gx: "02fe13c0537bbc11acaa07d793de4e6d5e5c94eee8",
        gy: "0289070fb05d38ff58321f2e800536d538ccdaa3d9",
        order: "04000000000000000000020108a2e0cc0d99f8a5ef",
        cofactor: "2",
    },
    secret: "006653b6077398fadc7bf5e60158170148c3dc4527",
    peer_x: "0574236f1428c432130946783a5b3aabb6c27ea5d6",
    peer_y: "07908c251b8da021cbac281f123f7af4fac5b3dbb8",
    shared: "04325bff38f1b0c83c27f554a6c972a80f14bc23bc",
};

pub const B163: NistCurve = NistCurve {
    name: "B-163",
    parameters: Parameters {
        a: "1",
        b: "20a601907b8c953ca1481eb10512f78744a3205fd",
        gx: "03f0eba16286a2d57ea0991168d4994637e8343e36",
        gy: "00d51fbc6c71a0094fa2cdd545b11c5c0c797324f1",
        order: "040000000000000000000292fe77e70c12a4234c33",
        cofactor: "2",
    },
    secret: "03edae173de8fa0cf0412d6a7bdc81fdbd0617adf8",
    peer_x: "03a647ba32dac71ec6780b0638a70cd24fc3bd4c8e",
    peer_y: "02e69e961541844a4aa33769a7bce710f6640a560c",
    shared: "0100fb42d177ffe6c31378e2e04e0da7376ffe8765",
};

pub const K233: NistCurve = NistCurve {
    name: "K-233",
    parameters: Parameters {
        a: "0",
        b: "1",
        gx: "017232ba853a7e731af129f22ff4149563a419c26bf50a4c9d6eefad6126",
        gy: "01db537dece819b7f70f555a67c427a8cd9bf18aeb9b56e0c11056fae6a3",
        order: "8000000000000000000000000000069d5bb915bcd46efb1ad5f173abdf",
        cofactor: "4",
    },
    secret: "00135a5b8c3ce047fbc5df26277d3bf83ac33ddadb5cf4a050ca82be48f0",
    peer_x: "01f40e34b3ed4a1b2d40c056fb75f2ad543c897cfd82f542cf746a0f202f",
    peer_y: "00c130a1abe92bc4c977c800777996ccc50b90df991a2e81dd515c188599",
    shared: "00a822b141ca1f5ad32899e68c54d1fec3df8100df485ebf1c5868a9ac89",
};

pub const B233: NistCurve = NistCurve {
    name: "B-233",
    parameters: Parameters {
        a: "1",
        b: "66647ede6c332c7f8c0923bb58213b333b20e9ce4281fe115f7d8f90ad",
        gx: "00fac9dfcbac8313bb2139f1bb755fef65bc391f8b36f8f8eb7371fd558b",
        gy: "01006a08a41903350678e58528bebf8a0beff867a7ca36716f7e01f81052",
        order: "01000000000000000000000000000013e974e72f8a6922031d2603cfe0d7",
        cofactor: "2",
    },
    secret: "003c3ee474ac0d0bc1df567e3c35f5f766c5332b2d6730ff0e4d8e75aedb",
    peer_x: "004756baddefc3dc337ab27b5452eb10affd9e31f5b55c330e90f0f686a2",
    peer_y: "012a79f65232308a21c98c01555ccafc7dce15c8fed3025a760cbd6c2327",
    shared: "00e9f3d8c4f1bec0f920e763ea1bb7415899f01734609e7547dc425ec946",
};

pub const K283: NistCurve = NistCurve {
    name: "K-283",
    parameters: Parameters {
        a: "0",
        b: "1",
        gx: "0503213f78ca44883f1a3b8162f188e553cd265f23c1567a16876913b0c2ac2458492836",
        gy: "01ccda380f1c9e318d90f95d07e5426fe87e45c0e8184698e45962364e34116177dd2259",
        order: "01ffffffffffffffffffffffffffffffffffe9ae2ed07577265dff7f94451e061e163c61",
        cofactor: "4",
    },
    secret: "015fde49b802542a52c70b23a0b1784e5f8780b56853f9a5f8c3a5266e8727dce97d4a17",
    peer_x: "03f075c24c35a9dc9952be6fd32b761dce63f4720a22408e3a14bbd097e012b5694c22a0",
    peer_y: "0675825b40202e95be7dab5a826147e04b8c51a09b0034577c1f31f8c16a70c8e1c85b89",
    shared: "0745552817b5d729310b7dbebae687648714a9ae695dad20ca1ab6111c3d054670f21132",
};

pub const B283: NistCurve = NistCurve {
    name: "B-283",
    parameters: Parameters {
        a: "1",
        b: "27b680ac8b8596da5a4af8a19a0303fca97fd7645309fa2a581485af6263e313b79a2f5",
        gx: "05f939258db7dd90e1934f8c70b0dfec2eed25b8557eac9c80e2e198f8cdbecd86b12053",
        gy: "03676854fe24141cb98fe6d4b20d02b4516ff702350eddb0826779c813f0df45be8112f4",
        order: "03ffffffffffffffffffffffffffffffffffef90399660fc938a90165b042a7cefadb307",
        cofactor: "2",
    },
    secret: "02f43455842246a2cc8ec068e9d6c6e4160f6ba4e3b5d831d93c1daa8fd3d5a9660c7bb1",
    peer_x: "02504e1a17819d39f010a4a69a0568299402b58f944a384c7d1a62c9c93ea4d1ff300e13",
    peer_y: "0265132f7b4c64b74b9179ed0f2e211f4328d625405022f554170da932b80fdf7c1aab12",
    shared: "065194e26090e74047ee75f13f9769d20e1b52189650011e283daa090732cc53755dc366",
};

pub const K409: NistCurve = NistCurve {
    name: "K-409",
    parameters: Parameters {
        a: "0",
        b: "1",
        gx: "0060f05f658f49c1ad3ab1890f7184210efd0987e307c84c27accfb8f9f67cc2c460189e\
             b5aaaa62ee222eb1b35540cfe9023746",
        gy: "01e369050b7c4e42acba1dacbf04299c3460782f918ea427e6325165e9ea10e3da5f6c42\
             e9c55215aa9ca27a5863ec48d8e0286b",
        order: "7ffffffffffffffffffffffffffffffffffffffffffffffffffe5f83b2d4ea20400ec455\
                7d5ed3e3e7ca5b4b5c83b8e01e5fcf",
        cofactor: "4",
    },
    secret: "00084b711e3c60822e70fa6828b5abfb0e448888b35b0c8bb09f806616dc1ecf22dd8623\
             7d937c1bfde62b75ae655953fc6b2f7e",
    peer_x: "0177f736f6116320cafbb5b4dec202d40508182fe011189b81e1f3998f5408607a46bb15\
             0ac47bcaaafde47b8a7b72f478bc22d2",
    peer_y: "01df4ef4b37e0124e55b67f3586de24a88a6c5d98854007d4b0c4b4ccd68d51fafa7638b\
             be555d60b74def217c6a63c5b4068fb7",
    shared: "0176bc5c4036ce5125493a58dd265f04d190f028366f7799f70aedf29ac67b5b37c37238\
             593377a47944f5b639f43856dbd560ec",
};

pub const B409: NistCurve = NistCurve {
    name: "B-409",
    parameters: Parameters {
        a: "1",
        b: "21a5c2c8ee9feb5c4b9a753b7b476b7fd6422ef1f3dd674761fa99d6ac27c8a9a197b272\
            822f6cd57a55aa4f50ae317b13545f",
        gx: "015d4860d088ddb3496b0c6064756260441cde4af1771d4db01ffe5b34e59703dc255a86\
             8a1180515603aeab60794e54bb7996a7",
        gy: "0061b1cfab6be5f32bbfa78324ed106a7636b9c5a7bd198d0158aa4f5488d08f38514f1f\
             df4b4f40d2181b3681c364ba0273c706",
        order: "010000000000000000000000000000000000000000000000000001e2aad6a612f33307be\
                5fa47c3c9e052f838164cd37d9a21173",
        cofactor: "2",
    },
    secret: "00ace92103ffe262ac17ad42a46d4366f4cb4c580eff3ab1dde6bddfdbb7374811d52b1f\
             a99320b4af5d4e9208c14eb8efa8916c",
    peer_x: "0146989a50297be373dd665c45455a2ae4c221da5cd424007bd97f9e8e846f96740f3fa5\
             8c3c94129671cdd4d7ea650a2aade9d7",
    peer_y: "01b42bffda843946a14ad6080f95b8fc6b7e173528d08ed36fe640aaf85aa00fb5edd590\
             5a38b3c7961b7722b77b8dcb44bb25f5",
    shared: "01d48a586be9285fa38dd3e70b0330b0ffebd327ceefef88fdc1521ef2fd61cbc9124e03\
             b0c926e70fa56acb3edb54c3c48fab2b",
};

pub const K571: NistCurve = NistCurve {
    name: "K-571",
    parameters: Parameters {
        a: "0",
        b: "1",
        gx: "026eb7a859923fbc82189631f8103fe4ac9ca2970012d5d46024804801841ca443709584\
             93b205e647da304db4ceb08cbbd1ba39494776fb988b47174dca88c7e2945283a01c8972",
        gy: "0349dc807f4fbf374f4aeade3bca95314dd58cec9f307a54ffc61efc006d8a2c9d4979c0\
             ac44aea74fbebbb9f772aedcb620b01a7ba7af1b320430c8591984f601cd4c143ef1c7a3",
        order: "020000000000000000000000000000000000000000000000000000000000000000000000\
                131850e1f19a63e4b391a8db917f4138b630d84be5d639381e91deb45cfe778f637c1001",
        cofactor: "4",
    },
    secret: "0173cd1631e18ece01b73b3572ffaa7495c4bc81f4078ae50d69cb1e338acf1346911711\
             2921166ddf2d29f3a9f8e10c67e88c9a99203a834565be76ac59126436739a6afa029cc5",
    peer_x: "03106a5c1d923a0990ea8c6008c36c366b53e5622b98464044741fbc7840284db8bbf602\
             866c30ccbf5f9b7e59cc1d9bfcc5b970fa624da9b15f6cb336f5dda7e6b9924d5dce4543",
    peer_y: "005c5c7bbd5a789ac4c6283deb0d0d37c4852baa57d6bc2b0ac6337feb09704c44d1b385\
             b70cc394fa235d83e6e7111787e57d0902c0cb132a190a6e62f398511c0c2c4cd50d4570",
    shared: "003198a6b5d6cce847e24348a6a6ceff7a89ed3794d7acedc4e858c80ad04a74dbc02c70\
             38e05ab26b2a299ec92ee0d2c7e66a81872a5157fbc5d4d37ad598d6ddee995ed28a2d74",
};

pub const B571: NistCurve = NistCurve {
    name: "B-571",
    parameters: Parameters {
        a: "1",
        b: "2f40e7e2221f295de297117b7f3d62f5c6a97ffcb8ceff1cd6ba8ce4a9a18ad84ffabbd8\
            efa59332be7ad6756a66e294afd185a78ff12aa520e4de739baca0c7ffeff7f2955727a",
        gx: "0303001d34b856296c16c0d40d3cd7750a93d1d2955fa80aa5f40fc8db7b2abdbde53950\
             f4c0d293cdd711a35b67fb1499ae60038614f1394abfa3b4c850d927e1e7769c8eec2d19",
        gy: "037bf27342da639b6dccfffeb73d69d78c6c27a6009cbbca1980f8533921e8a684423e43\
             bab08a576291af8f461bb2a8b3531d2f0485c19b16e2f1516e23dd3c1a4827af1b8ac15b",
        order: "03ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff\
                e661ce18ff55987308059b186823851ec7dd9ca1161de93d5174d66e8382e9bb2fe84e47",
        cofactor: "2",
    },
    secret: "0344f22be87999b95b2287f67430ea8fe646c62fe38b7ce61f1f956597c27bddd9902e20\
             d4436abf3bebd8243ec29a00481a8a2c19f550e99641b5f14aafbb5bda953a7559f8653a",
    peer_x: "03b63f5fa112ae6b5f113c765144fe4cbd6020e26d400c11609a3a634b9a325f416b0e3d\
             3215734c68a1c2c8fad1d0bb9eb3939a41af22421f68781e7eb0664b9df5cea448deaa3b",
    peer_y: "008e6cc77bcddc816e84cfc1f626824fa24d3d5fd33d8093cbfe1fc4d881b63b494123bc\
             759670edcb1887bb3b9d5a8b516bc503828163709d4dacb594d277a15a92c064e5770d1b",
    shared: "06775e1b99a236e02b020bc73666e5751c1210dcb6e9b02a69f4075376e49f7a1476d220\
             9e861abb73f5e3ad189d268e035b1de93d47b3a64de5783c9a09bc223e1cc612f26dcdf1",
};
